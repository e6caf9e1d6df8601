// What the operating system says about time, cores and memory. Time and memory are safe in a signal handler.
#pragma once

#include <cstddef>

namespace paritas::detail {

/// Seconds on a monotonic clock.
double now();
/// The same clock, a few milliseconds behind and several times cheaper to read.
double coarse_now();

/// The cores that this process may use: under Slurm, `taskset` or a cgroup's quota, fewer than the machine has.
unsigned available_cores();

/// Bytes in the machine.
std::size_t physical_memory();
/// Bytes resident now, mapped files aside.
std::size_t resident_memory();
/// The most bytes that were ever resident, mapped files included.
std::size_t peak_memory();

}  // namespace paritas::detail
