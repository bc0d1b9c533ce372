find_package(ts2cpp CONFIG REQUIRED COMPONENTS websocket)

add_executable(byte-lens main.cpp lens.ts)
add_ts2cpp_headers(byte-lens CLIENT_DIR .)
target_link_libraries(byte-lens PRIVATE ts2cpp::websocket)
