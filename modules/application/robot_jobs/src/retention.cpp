#include "thermarover/robot_jobs/retention.hpp"

#include "thermarover/record/record.hpp"

#include <fmt/format.h>

namespace thermarover {

ThinnedRecords thinOldRecords(const Project& project, double now, Warnings& warnings, const Progress& progress) {
    constexpr double secondsADay = 86400;
    ThinnedRecords thinned;
    if (!project.streamDays) {
        return thinned;
    }
    for (std::size_t index = 0; index < project.records.size(); ++index) {
        const std::filesystem::path& file = project.records[index];
        progress.step(index, project.records.size()).report(0, "Thinning old records");
        if (!std::filesystem::exists(file)) {
            continue;
        }
        try {
            const double age = now - Record(file).traits().recorded.value().second;
            const bool mayBeRunning = std::filesystem::exists(file.string() + "-wal") && age < secondsADay;
            if (age < *project.streamDays * secondsADay || mayBeRunning) {
                continue;
            }
            if (const std::uintmax_t freed = dropRawStreams(file); freed > 0) {
                ++thinned.records;
                thinned.bytesFreed += freed;
            }
        } catch (const InputError& error) {
            warnings.push_back(fmt::format("A record keeps its raw streams. {}", error.what()));
        }
    }
    return thinned;
}

} // namespace thermarover
