# All that ts2cpp gives a project, whether through find_package() or add_subdirectory(). Node.js is not looked for until
# something is generated. State is kept in global properties, so that the functions work in every folder.
include_guard(GLOBAL)

get_property(_ts2cpp_root GLOBAL PROPERTY _TS2CPP_ROOT)
if(_ts2cpp_root)
    return() # Another copy of ts2cpp came first, and serves the whole build.
endif()
get_filename_component(_ts2cpp_root "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)
set_property(GLOBAL PROPERTY _TS2CPP_ROOT "${_ts2cpp_root}")
unset(_ts2cpp_root)

include("${CMAKE_CURRENT_LIST_DIR}/ts2cppTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/ts2cppMsvc.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/ts2cppGenerator.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/ts2cppPaths.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/ts2cppOutputs.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/ts2cppCommand.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/ts2cppHeaders.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/ts2cppAddon.cmake")

_ts2cpp_add_runtime()
cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL _ts2cpp_defer_last _ts2cpp_remove_stale_outputs)
cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL _ts2cpp_defer_last _ts2cpp_add_msvc_options)
