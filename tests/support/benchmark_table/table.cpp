#include "support/benchmark_table/table.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/resource.h>

#include <cmath>

namespace thermarover::test {
namespace {

/// Three significant digits, or all the digits of a larger whole number.
std::string figureOf(double value) {
    if (std::abs(value) >= 100) {
        return withThousands(std::llrint(value));
    }
    return fmt::format("{:.3g}", value);
}

std::string describeCounter(const std::string& name, double value) {
    const std::size_t bracket = name.rfind(" (");
    if (bracket == std::string::npos || !name.ends_with(')')) {
        return fmt::format("{}: {}", name, figureOf(value));
    }
    const std::string unit = name.substr(bracket + 2, name.size() - bracket - 3);
    return fmt::format("{}: {} {}", name.substr(0, bracket), figureOf(value), unit);
}

std::string nameOf(const benchmark::BenchmarkName& name) {
    if (name.args.empty()) {
        return name.function_name;
    }
    return name.function_name + "/" + name.args;
}

std::string secondsPerIteration(const benchmark::BenchmarkReporter::Run& run) {
    if (run.iterations <= 0) {
        return "skipped";
    }
    return figureOf(run.real_accumulated_time / static_cast<double>(run.iterations));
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
            for (const auto& [name, counter] : run.counters) {
                figures.push_back(describeCounter(name, counter));
            }
            fmt::print("| `{}` | {} | {} | {} | {} |\n", nameOf(run.run_name), run.report_label,
                       secondsPerIteration(run), withThousands(usage.ru_maxrss / 1024), fmt::join(figures, "; "));
        }
    }
};

} // namespace

std::string withThousands(std::int64_t number) {
    std::string digits = std::to_string(std::abs(number));
    for (auto place = std::ssize(digits) - 3; place > 0; place -= 3) {
        digits.insert(place, ",");
    }
    if (number < 0) {
        digits.insert(0, "-");
    }
    return digits;
}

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
