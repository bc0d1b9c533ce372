# add_ts2cpp_addon(<name> <source>...) makes the target <name>, which builds <name>.node. See docs/addon.md.
function(add_ts2cpp_addon name)
    if(NOT CMAKE_JS_INC)
        message(FATAL_ERROR "add_ts2cpp_addon(${name}) needs the headers of Node.js. Build with: npx cmake-js build")
    endif()
    set(found ${CMAKE_JS_INC})
    list(TRANSFORM found APPEND "/napi.h")
    foreach(header IN LISTS found)
        if(EXISTS "${header}")
            set(has_addon_api TRUE)
        endif()
    endforeach()
    if(NOT has_addon_api)
        message(FATAL_ERROR "add_ts2cpp_addon(${name}) needs node-addon-api. Install it with npm, and add this to "
                            "package.json, so that cmake-js looks for it: \"binary\": { \"napi_versions\": [8] }")
    endif()

    add_library(${name} SHARED ${ARGN} ${CMAKE_JS_SRC})
    # Hidden, so that two addons in one process do not take each other's types.
    set_target_properties(${name} PROPERTIES PREFIX "" SUFFIX ".node"
                                             CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
    target_include_directories(${name} SYSTEM PRIVATE ${CMAKE_JS_INC})
    target_link_libraries(${name} PRIVATE ts2cpp::rpc ${CMAKE_JS_LIB})

    # Windows links against an import library, which is made from a list of names.
    if(MSVC AND CMAKE_JS_NODELIB_DEF AND NOT EXISTS "${CMAKE_JS_NODELIB_TARGET}")
        execute_process(COMMAND "${CMAKE_AR}" "/def:${CMAKE_JS_NODELIB_DEF}" "/out:${CMAKE_JS_NODELIB_TARGET}"
                                ${CMAKE_STATIC_LINKER_FLAGS})
    endif()
endfunction()
