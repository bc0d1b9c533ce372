add_library(pricing_addon SHARED addon.cpp ${CMAKE_JS_SRC})
set_target_properties(pricing_addon PROPERTIES OUTPUT_NAME pricing PREFIX "" SUFFIX ".node")
target_include_directories(pricing_addon SYSTEM PRIVATE ${CMAKE_JS_INC})
target_compile_definitions(pricing_addon PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS)
target_link_libraries(pricing_addon PRIVATE pricing ${CMAKE_JS_LIB})

if(MSVC AND CMAKE_JS_NODELIB_DEF) # Windows links against an import library, which is made from a list of names.
    execute_process(COMMAND "${CMAKE_AR}" "/def:${CMAKE_JS_NODELIB_DEF}" "/out:${CMAKE_JS_NODELIB_TARGET}"
                            ${CMAKE_STATIC_LINKER_FLAGS})
endif()
