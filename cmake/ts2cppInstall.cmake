# Installs ts2cpp. The layout is fixed and relative, so that the prefix can be moved:
#   include/ts2cpp/   the runtime
#   lib/ts2cpp/       the CMake package, the printers for gdb, and the generator with its npm packages
#   bin/ts2cpp        the command line
install(DIRECTORY include/ts2cpp DESTINATION include)
install(DIRECTORY cmake gdb DESTINATION lib/ts2cpp)
install(FILES package.json LICENSE DESTINATION lib/ts2cpp)

if(NOT TS2CPP_INSTALL_GENERATOR)
    return()
endif()

_ts2cpp_stage_generator(generator)
install(DIRECTORY "${generator}/dist" "${generator}/node_modules" DESTINATION lib/ts2cpp
        USE_SOURCE_PERMISSIONS MESSAGE_NEVER PATTERN "dist/cli/main.js" EXCLUDE)
install(PROGRAMS "${generator}/dist/cli/main.js" DESTINATION lib/ts2cpp/dist/cli)

if(CMAKE_HOST_WIN32)
    set(launcher "${PROJECT_BINARY_DIR}/bin/ts2cpp.cmd")
    file(WRITE "${launcher}" "@node \"%~dp0..\\lib\\ts2cpp\\dist\\cli\\main.js\" %*\n")
else()
    set(launcher "${PROJECT_BINARY_DIR}/bin/ts2cpp")
    file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
    file(CREATE_LINK ../lib/ts2cpp/dist/cli/main.js "${launcher}" SYMBOLIC)
endif()
install(FILES "${launcher}" DESTINATION bin)
