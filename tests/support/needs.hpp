// Tests that need something of the machine. Without it they are skipped; but under CI=true they fail, since a skip
// there would pass unseen.
#pragma once

#include <paritas/tests/support/process.hpp>

#include <gtest/gtest.h>

#include <cstdlib>

/// Leaves the test, or its `SetUp`, unless `available` holds. `what` names the thing.
#define PARITAS_NEED(available, what)                                                     \
  do {                                                                                    \
    if (available) break;                                                                 \
    const char* ci = std::getenv("CI");                                                   \
    if (ci != nullptr && std::string_view(ci) == "true") FAIL() << "CI lacks " << (what); \
    GTEST_SKIP() << "this machine lacks " << (what);                                      \
  } while (false)

#define PARITAS_NEED_PROGRAM(name) PARITAS_NEED(::paritas::test::is_on_path(name), name)
