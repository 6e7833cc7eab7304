add_test(NAME dev.reference_is_in_step_with_the_code COMMAND key_reference check ${PROJECT_SOURCE_DIR})
fishbone_program_test(test_rooms)
fishbone_program_test(test_package ci_only)
