cmake_minimum_required(VERSION 3.21...3.31)
project(sample LANGUAGES CXX)
enable_testing()

option(SAMPLE_DEBUG_SESSION "Build the reader of Debug Adapter Protocol sessions" ON)
option(SAMPLE_SERVERS "Build the servers, which take long to compile" ON)
option(SAMPLE_WEB "Build the back end of the web page, which needs Boost.Beast" OFF)

# From npm, or from the checkout that this folder lies in.
find_package(ts2cpp 0.2 CONFIG REQUIRED PATHS node_modules/ts2cpp/cmake ../cmake NO_CMAKE_FIND_ROOT_PATH)

set(TS2CPP_EDITION 2)

# Where to look for the declaration files of npm packages.
set(node_modules "${PROJECT_SOURCE_DIR}/node_modules" "${ts2cpp_DIR}/../node_modules")

if(NOT MSVC)
    add_compile_options(-Wall -Wextra -Wpedantic)
endif()

add_subdirectory(orders)
if(SAMPLE_DEBUG_SESSION)
    add_subdirectory(debug-session)
endif()
if(SAMPLE_SERVERS)
    add_subdirectory(language-server)
    add_subdirectory(debug-adapter)
    add_subdirectory(mcp-server)
endif()
if(SAMPLE_WEB)
    add_subdirectory(web)
endif()
if(CMAKE_JS_VERSION) # Set by cmake-js.
    add_subdirectory(addon)
endif()
