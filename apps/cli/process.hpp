#pragma once

// Settings of the whole process, which a program may change and a library may not.
namespace exquad::app {

/// A closed pipe, a file size limit and a failed allocation become errors with exit status 2.
void turn_crashes_into_errors();
/// Page faults would be up to a third of a short computation that builds large numbers.
void grow_heap_in_large_steps();

}  // namespace exquad::app
