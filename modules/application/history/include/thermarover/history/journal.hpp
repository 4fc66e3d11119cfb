#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace thermarover {

inline constexpr const char* serviceFolderName = "service";

/// One time that the service has to run a round, from when it is due until its results are in the project.
struct ScheduledRun {
    enum class State {
        Waiting,
        Driving, ///< Or it was, when the service ended.
        Driven,
        NotRun
    };

    std::string id; ///< It has only letters, digits and hyphens, and sorts by time.
    std::string round;
    double due = 0;
    State state = State::Waiting;
    std::string reason;               ///< Why it was not run, or not to its end.
    std::vector<std::string> records; ///< The names of their files. Each interruption begins another.
    int interruptions = 0;
    int surveyTries = 0;
    bool reported = false;
    std::string survey; ///< The id of its survey, once that has been made.

    /// The same time and name always give the same id, so that no crash makes a round due twice.
    static ScheduledRun dueAt(double time, const std::string& round);
};

/// The service's runs, a file each in a project's folder (docs/formats.md). Any number of programs may read them.
class Journal {
public:
    explicit Journal(const std::filesystem::path& projectFolder) : project_(projectFolder) {}

    /// Those with which the service has not finished, and all. The earliest comes first. A damaged file is left out.
    std::vector<ScheduledRun> open() const;
    std::vector<ScheduledRun> all() const;

    bool has(const std::string& id) const;
    void write(const ScheduledRun& run) const;
    /// Moves it out of the open ones.
    void close(const ScheduledRun& run) const;

    /// Those of its records that exist.
    std::vector<std::filesystem::path> recordsOf(const ScheduledRun& run) const;

private:
    std::filesystem::path folder(bool open) const;

    std::filesystem::path project_;
};

} // namespace thermarover
