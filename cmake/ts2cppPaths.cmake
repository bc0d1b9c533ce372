# Where generated files go: the rules of src/model/paths.ts, as a build must know its outputs in advance.

# Makes the path in <variable> absolute from <base>, with no `..` and no slash at its end.
function(_ts2cpp_make_absolute variable base)
    get_filename_component(absolute "${${variable}}" ABSOLUTE BASE_DIR "${base}")
    set(${variable} "${absolute}" PARENT_SCOPE)
endfunction()

# Sets <result> to <source> without the extension of a TypeScript source, or to nothing if it has none.
function(_ts2cpp_source_stem result source)
    string(REGEX REPLACE "(\\.d)?\\.[cm]?ts$|\\.tsx$" "" stem "${source}")
    if(stem STREQUAL source)
        set(stem "")
    endif()
    set(${result} "${stem}" PARENT_SCOPE)
endfunction()

# Sets <result> to the path of what <source> gives, from the output folder and without an extension.
function(_ts2cpp_output_stem result source base_dir)
    cmake_path(IS_PREFIX base_dir "${source}" is_below)
    if(is_below)
        cmake_path(RELATIVE_PATH source BASE_DIRECTORY "${base_dir}" OUTPUT_VARIABLE kept)
    elseif(source MATCHES "^.*/node_modules/(.*)$")
        set(kept "${CMAKE_MATCH_1}")
    else()
        cmake_path(GET source FILENAME kept)
    endif()
    _ts2cpp_source_stem(stem "${kept}")
    set(${result} "${stem}" PARENT_SCOPE)
endfunction()
