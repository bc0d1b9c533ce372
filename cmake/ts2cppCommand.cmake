# The build step. The generator leaves an unchanged header alone, so that nothing is recompiled; the step's output is
# therefore a stamp, and the headers are byproducts, whose times Ninja reads again after the step.

# Writes the list <words> for the generator's --args-file, unless <file> holds them already.
function(_ts2cpp_write_arguments file words)
    set(lines "")
    foreach(word IN LISTS words)
        string(REGEX REPLACE "[\\\"]" "\\\\\\0" word "${word}")
        string(APPEND lines ",\"${word}\"")
    endforeach()
    foreach(code RANGE 1 31)
        string(ASCII ${code} control)
        string(HEX "${control}" digits)
        string(REPLACE "${control}" "\\u00${digits}" lines "${lines}")
    endforeach()
    string(SUBSTRING "${lines}" 1 -1 lines)
    file(GENERATE OUTPUT "${file}" CONTENT "[${lines}]\n")
endfunction()

# Leaves the step <name> out of the default build if the project, by its end, has left out <target>.
function(_ts2cpp_exclude_alike name target)
    get_property(is_set TARGET ${target} PROPERTY EXCLUDE_FROM_ALL SET)
    if(is_set)
        get_property(excluded TARGET ${target} PROPERTY EXCLUDE_FROM_ALL)
        set_property(TARGET ${name} PROPERTY EXCLUDE_FROM_ALL "${excluded}")
    endif()
endfunction()

# Adds the custom target <name>, which makes the OUTPUTS FOR a target: it runs the generator with ARGUMENTS when the
# INPUTS, or what they import, change.
function(_ts2cpp_add_generation name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "FOR" "ARGUMENTS;INPUTS;OUTPUTS")
    _ts2cpp_generator_command(generator)

    # Diagnostics name a file outside the working folder by its absolute path, which any editor can follow.
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}.state")
    file(MAKE_DIRECTORY "${folder}")
    set(stamp "${folder}/generated.stamp")
    set(depfile "${folder}/generated.d")
    # A command line holds 8,191 characters in cmd.exe, and 128 KB in Make's shell.
    set(args_file "${folder}/arguments.json")
    _ts2cpp_write_arguments("${args_file}" "${arg_ARGUMENTS}")

    set(extra_commands "")
    if(CMAKE_GENERATOR MATCHES "Make")
        # Make knows no byproducts. Through a rule that does nothing, a missing one makes the stamp out of date.
        foreach(output IN LISTS arg_OUTPUTS)
            add_custom_command(OUTPUT "${output}" COMMAND "" COMMENT "")
        endforeach()
        list(APPEND arg_INPUTS ${arg_OUTPUTS})
        set(arg_OUTPUTS "")
        # CMake adds each depfile to this record of the old ones, so a deleted import would rerun the step forever.
        set(record "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}.dir/compiler_depend.internal")
        set(extra_commands COMMAND "${CMAKE_COMMAND}" -E rm -f "${record}")
    endif()

    set(codegen "")
    if(POLICY CMP0171)
        set(codegen CODEGEN)
    endif()

    add_custom_command(
        OUTPUT "${stamp}"
        BYPRODUCTS ${arg_OUTPUTS}
        COMMAND ${generator} --stamp "${stamp}" --depfile "${depfile}" --depfile-for-cmake --args-file "${args_file}"
        ${extra_commands}
        DEPENDS "${args_file}" ${arg_INPUTS}
        DEPFILE "${depfile}"
        WORKING_DIRECTORY "${folder}"
        COMMENT "Generating C++ from TypeScript for ${arg_FOR}"
        ${codegen}
        VERBATIM)

    # An interface library is never built itself, yet its headers must be there for `cmake --install`. And CMake's
    # codegen target passes over whatever is not in the default build.
    get_target_property(type ${arg_FOR} TYPE)
    get_target_property(excluded ${arg_FOR} EXCLUDE_FROM_ALL)
    get_target_property(imported ${arg_FOR} IMPORTED)
    set(all "")
    if(type STREQUAL "INTERFACE_LIBRARY")
        if(NOT excluded)
            set(all ALL)
        endif()
    elseif(codegen AND NOT imported)
        set(all ALL)
        cmake_language(EVAL CODE "cmake_language(DEFER DIRECTORY [==[${CMAKE_SOURCE_DIR}]==]
                                                 CALL _ts2cpp_exclude_alike ${name} ${arg_FOR})")
    endif()
    # In a target of its own, the step runs once however many targets wait for it.
    add_custom_target(${name} ${all} DEPENDS "${stamp}")
endfunction()
