#include "support/benchmark_table/table.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/resource.h>

#include <algorithm>
#include <cmath>

namespace thermarover::test {
namespace {

std::string figureOf(double value) {
    return std::abs(value) >= 100 ? fmt::format("{:.0f}", value) : fmt::format("{:.3g}", value);
}

class TableReporter : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& /*context*/) override { return true; }

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            // The peak is the whole process's, which is why packaging/benchmark runs each alone.
            rusage usage{};
            getrusage(RUSAGE_SELF, &usage);
            std::vector<std::string> figures;
            for (auto [name, counter] : run.counters) {
                std::string words = name;
                std::ranges::replace(words, '_', ' ');
                figures.push_back(words + " " + figureOf(counter));
            }
            const double seconds = run.real_accumulated_time / static_cast<double>(run.iterations);
            fmt::print("| `{}` | {} | {} | {} | {} |\n",
                       run.run_name.function_name + (run.run_name.args.empty() ? "" : "/" + run.run_name.args),
                       run.report_label, run.iterations > 0 ? figureOf(seconds) : "skipped", usage.ru_maxrss / 1024,
                       fmt::join(figures, "; "));
        }
    }
};

} // namespace

int runBenchmarks(int count, char** arguments) {
    benchmark::Initialize(&count, arguments);
    if (benchmark::ReportUnrecognizedArguments(count, arguments)) {
        return 2;
    }
    TableReporter reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
    return 0;
}

} // namespace thermarover::test
