cmake_minimum_required(VERSION 3.21...3.31)

# The runtime is headers alone, so nothing is compiled here. The version stands in package.json.
project(ts2cpp LANGUAGES NONE)

option(TS2CPP_INSTALL "Let cmake --install install ts2cpp" ${PROJECT_IS_TOP_LEVEL})
option(TS2CPP_INSTALL_GENERATOR "Install the generator, which needs Node.js, beside the runtime" ON)
set(TS2CPP_COMPONENTS "" CACHE STRING "Optional targets to define: any of net, websocket, nlohmann, boost_json and pugixml")

include(cmake/ts2cppPackage.cmake)

# In a checkout, dist/ may be older than src/ or absent.
if(EXISTS "${PROJECT_SOURCE_DIR}/src")
    set_property(GLOBAL PROPERTY _TS2CPP_FROM_SOURCE TRUE)
endif()

foreach(component IN LISTS TS2CPP_COMPONENTS)
    _ts2cpp_add_component("${component}" problem)
    if(problem)
        message(FATAL_ERROR "${problem}")
    endif()
endforeach()

if(TS2CPP_INSTALL)
    include(cmake/ts2cppInstall.cmake)
endif()
