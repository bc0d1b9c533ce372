find_path(DEBUG_PROTOCOL_DIR debugProtocol.d.ts PATHS ${node_modules} PATH_SUFFIXES @vscode/debugprotocol/lib
          NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
if(NOT DEBUG_PROTOCOL_DIR)
    message(WARNING "debug-session is left out, as the npm package @vscode/debugprotocol is missing. Run npm install.")
    return()
endif()

# The declaration file is used as it is published.
add_executable(debug-session main.cpp "${DEBUG_PROTOCOL_DIR}/debugProtocol.d.ts")
add_ts2cpp_headers(debug-session BASE_DIR "${DEBUG_PROTOCOL_DIR}")

add_test(NAME debug-session.decodes_every_message COMMAND debug-session "${CMAKE_CURRENT_SOURCE_DIR}/session.jsonl")
set_tests_properties(debug-session.decodes_every_message PROPERTIES
    PASS_REGULAR_EXPRESSION "stopped: step.*in average, line 3.*total = 34.0.*exit code 1.*Decoded [0-9]+ messages")
