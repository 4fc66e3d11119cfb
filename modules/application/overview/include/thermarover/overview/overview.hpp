#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/project/project.hpp"

/// The state of a building at a glance (docs/jobs.md).
namespace thermarover {

/// How much something should worry its reader. `Unknown` is never an all-clear.
enum class Concern { None, Unknown, Low, Medium, High };
inline constexpr EnumNames<Concern, 5> concernNames{{"none", "unknown", "low", "medium", "high"}};

struct OverviewItem {
    std::string title;
    std::string place;
    std::string detail;
    Concern concern = Concern::Low;
    std::string sign; ///< What its mark on the plan reads, if it has one.

    // What it is about. Most have one of these.
    std::string floor;
    std::optional<Point2> position;
    std::string room;
    int finding = 0;
    int job = 0;
    std::optional<Barrier> barrier;
    bool isAhead = false; ///< It is about a round to come.
};

enum class Subject { Findings, News, Jobs, Rounds, Unseen, Barriers, Comfort };
inline constexpr EnumNames<Subject, 7> subjectNames{
    {"findings", "news", "jobs", "rounds", "unseen", "barriers", "comfort"}};

struct OverviewSection {
    Subject subject = Subject::Findings;
    std::string headline;
    std::string summary;
    Concern concern = Concern::None;
    std::vector<OverviewItem> items;
};

struct Overview {
    std::vector<OverviewSection> sections; ///< In the order of `Subject`.
    /// By floor: its open findings by severity, in words.
    std::map<std::string, std::string> floors;

    const OverviewSection& on(Subject subject) const { return sections.at(static_cast<std::size_t>(subject)); }
};

/// `folder` is the project's, and may be empty.
Overview overviewOf(const Project& project, const std::filesystem::path& folder, double now);

Json toJson(const Overview& overview);

} // namespace thermarover
