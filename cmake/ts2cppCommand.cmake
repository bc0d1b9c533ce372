# The build step. The generator leaves an unchanged header alone, so that nothing is recompiled; the step's output is
# therefore a stamp, and the headers are byproducts, whose times Ninja reads again after the step.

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

    add_custom_command(
        OUTPUT "${stamp}"
        BYPRODUCTS ${arg_OUTPUTS}
        COMMAND ${generator} --stamp "${stamp}" --depfile "${depfile}" --depfile-for-cmake ${arg_ARGUMENTS}
        ${extra_commands}
        DEPENDS ${arg_INPUTS}
        DEPFILE "${depfile}"
        WORKING_DIRECTORY "${folder}"
        COMMENT "Generating C++ from TypeScript for ${arg_FOR}"
        VERBATIM)

    # An interface library is never built itself, yet its headers must be there for `cmake --install`.
    get_target_property(type ${arg_FOR} TYPE)
    get_target_property(excluded ${arg_FOR} EXCLUDE_FROM_ALL)
    set(all "")
    if(type STREQUAL "INTERFACE_LIBRARY" AND NOT excluded)
        set(all ALL)
    endif()
    # In a target of its own, the step runs once however many targets wait for it.
    add_custom_target(${name} ${all} DEPENDS "${stamp}")
endfunction()
