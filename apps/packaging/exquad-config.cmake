# find_package(exquad) defines the target exquad::exquad. The installation may be moved as a whole.
include(CMakeFindDependencyMacro)
find_dependency(Threads)

find_path(exquad_GMP_INCLUDE_DIR gmpxx.h)
find_library(exquad_GMPXX_LIBRARY gmpxx)
find_library(exquad_GMP_LIBRARY gmp)
if(NOT exquad_GMP_INCLUDE_DIR OR NOT exquad_GMPXX_LIBRARY OR NOT exquad_GMP_LIBRARY)
  set(exquad_FOUND FALSE)
  set(exquad_NOT_FOUND_MESSAGE "exquad needs GMP with its C++ headers (libgmp-dev on Debian)")
  return()
endif()

if(NOT TARGET exquad::exquad)
  get_filename_component(_exquad_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  add_library(exquad::exquad STATIC IMPORTED)
  set_target_properties(exquad::exquad PROPERTIES
    IMPORTED_LOCATION "${_exquad_prefix}/lib/libexquad.a"
    INTERFACE_COMPILE_FEATURES cxx_std_20
    INTERFACE_INCLUDE_DIRECTORIES "${_exquad_prefix}/include;${exquad_GMP_INCLUDE_DIR}"
    INTERFACE_LINK_LIBRARIES "${exquad_GMPXX_LIBRARY};${exquad_GMP_LIBRARY};Threads::Threads")
  unset(_exquad_prefix)
endif()
