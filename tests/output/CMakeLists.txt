fishbone_tests(output Fishbone::output)
fishbone_program_test(test_output_folder)
