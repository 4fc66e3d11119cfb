#pragma once

namespace thermarover::test {

/// Takes Google Benchmark's options, and prints each result as a row of the table in docs/performance.md.
/// Returns the program's exit status.
int runBenchmarks(int count, char** arguments);

} // namespace thermarover::test
