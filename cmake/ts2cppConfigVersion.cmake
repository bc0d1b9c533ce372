# Answers find_package(ts2cpp <version>) from package.json. Every release serves the projects of the earlier ones.
cmake_policy(VERSION 3.5...3.31)

file(READ "${CMAKE_CURRENT_LIST_DIR}/../package.json" manifest)
string(REGEX MATCH "\"version\": *\"([0-9]+\\.[0-9]+\\.[0-9]+)" matched "${manifest}")
set(PACKAGE_VERSION "${CMAKE_MATCH_1}")

set(PACKAGE_VERSION_COMPATIBLE FALSE)
if(PACKAGE_VERSION VERSION_LESS PACKAGE_FIND_VERSION)
    return()
endif()

if(PACKAGE_FIND_VERSION_RANGE)
    if(PACKAGE_VERSION VERSION_LESS PACKAGE_FIND_VERSION_MAX OR
       (PACKAGE_FIND_VERSION_RANGE_MAX STREQUAL "INCLUDE" AND PACKAGE_VERSION VERSION_EQUAL PACKAGE_FIND_VERSION_MAX))
        set(PACKAGE_VERSION_COMPATIBLE TRUE)
    endif()
else()
    set(PACKAGE_VERSION_COMPATIBLE TRUE)
    if(PACKAGE_VERSION VERSION_EQUAL PACKAGE_FIND_VERSION)
        set(PACKAGE_VERSION_EXACT TRUE)
    endif()
endif()
