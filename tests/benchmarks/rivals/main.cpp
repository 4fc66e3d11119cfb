#include "support/benchmark_table/table.hpp"

int main(int count, char** arguments) {
    return thermarover::test::runBenchmarks(count, arguments);
}
