add_executable(mcp-server main.cpp primes.ts)
add_ts2cpp_headers(mcp-server JSON_SCHEMA)
target_link_libraries(mcp-server PRIVATE ts2cpp::rpc)
