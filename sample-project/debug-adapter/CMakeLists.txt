find_path(DEBUG_PROTOCOL_DIR debugProtocol.d.ts PATHS ${node_modules} PATH_SUFFIXES @vscode/debugprotocol/lib
          NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
if(NOT DEBUG_PROTOCOL_DIR)
    message(WARNING "debug-adapter is left out, as the npm package @vscode/debugprotocol is missing. Run npm install.")
    return()
endif()

add_executable(debug-adapter main.cpp protocol.ts)
add_ts2cpp_headers(debug-adapter)
target_link_libraries(debug-adapter PRIVATE ts2cpp::rpc)
