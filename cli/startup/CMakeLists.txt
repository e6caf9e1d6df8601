# These settings belong to the program alone, and so stay out of the library that its tests link.
target_sources(paritas PRIVATE runtime_defaults.cpp)
