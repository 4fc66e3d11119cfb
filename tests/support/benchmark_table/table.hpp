#pragma once

#include <cstdint>
#include <string>

namespace thermarover::test {

/// Takes Google Benchmark's options, and prints each result as a row of the table in docs/performance.md.
/// Returns the program's exit status.
///
/// A benchmark's label says what was measured, with its argument written in. A counter's name says what the figure is,
/// and ends with its unit in brackets: "lower bound (s)" is printed as "lower bound: 5,863 s".
int runBenchmarks(int count, char** arguments);

/// "1,190,000", for labels.
std::string withThousands(std::int64_t number);

} // namespace thermarover::test
