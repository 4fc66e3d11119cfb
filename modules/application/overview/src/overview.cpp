#include "sections.hpp"

#include "thermarover/project/register_entries.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/work_orders/work_orders.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace thermarover {
namespace overview {
namespace {

OverviewItem itemOf(const Project& project, const RegisterEntry& entry) {
    constexpr std::array concerns{Concern::Low, Concern::Medium, Concern::High};
    constexpr std::array changes{"New", "Has grown", "As before", "Has shrunk", "Gone", "Not seen in the last survey"};
    const Scan& scan = *entry.lastFound().scan;
    const Finding& finding = entry.lastFound().finding;
    const FindingSeverity severity = severityOf(project, scan, finding);
    const ThermalDisplay& display = project.thermalDisplay;
    const Point3 centre = scan.T_map_scan * finding.centre;
    OverviewItem item{.title = fmt::format("Finding {}: {}", entry.number, titleOf(finding)),
                      .place = whereIs(project, entry),
                      .detail =
                          fmt::format("{} severity, {:+.1f} {}. {}.{}", capitalised(findingSeverityNames(severity)),
                                      display.shownDifference(finding.contrast()), display.differenceUnit(),
                                      changes.at(static_cast<std::size_t>(entry.trend)),
                                      describeJob(workOrderOf(project, entry.number))),
                      .concern = concerns.at(static_cast<std::size_t>(severity)),
                      .sign = std::to_string(entry.number),
                      .position = Point2{centre[0], centre[1]},
                      .finding = entry.number};
    if (const Floor* floor = floorOf(project, scan, finding)) {
        item.floor = floor->id;
    }
    return item;
}

/// Such as "1 high, 3 low". With a `floor`, only of the items on it.
std::string countBySeverity(std::span<const OverviewItem> items, const std::string& floor = {}) {
    std::vector<std::string> parts;
    for (const Concern concern : {Concern::High, Concern::Medium, Concern::Low}) {
        const auto count = std::ranges::count_if(items, [&](const OverviewItem& item) {
            return item.concern == concern && (floor.empty() || item.floor == floor);
        });
        if (count > 0) {
            parts.push_back(fmt::format("{} {}", count, concernNames(concern)));
        }
    }
    return fmt::to_string(fmt::join(parts, ", "));
}

/// The sections of the open findings, and of those among them that are new or growing.
std::array<OverviewSection, 2> findingSectionsOf(const Project& project) {
    OverviewSection all{Subject::Findings};
    OverviewSection news{Subject::News};
    bool simulated = false;
    for (const RegisterEntry& entry : outstandingEntriesOf(project)) {
        all.items.push_back(itemOf(project, entry));
        if (entry.trend == Trend::New || entry.trend == Trend::Grown) {
            news.items.push_back(all.items.back());
        }
        simulated = simulated || entry.isSimulated();
    }
    if (project.findingRegister.surveys.empty()) {
        return {
            {{Subject::Findings, "No survey yet", "Run a round, or open a scan or thermograms.", Concern::Unknown},
             {Subject::News, "No changes known", "They show once the building has been surveyed.", Concern::Unknown}}};
    }
    simulated = simulated || std::ranges::all_of(surveysInOrder(project), &Scan::simulated);
    all.headline = counted(all.items.size(), "open finding");
    news.headline = fmt::format("{} new or growing", news.items.size());
    for (OverviewSection* section : {&all, &news}) {
        section->summary = section->items.empty() ? "None in what was seen." : countBySeverity(section->items) + ".";
        if (simulated) {
            section->summary += " Simulated.";
        }
        putWorstFirst(*section);
    }
    return {all, news};
}

OverviewSection jobsOf(const Project& project, double now) {
    OverviewSection section{Subject::Jobs};
    std::map<std::string, int> counts;
    for (const WorkOrder& order : project.workOrders) {
        if (order.isEnded()) {
            continue;
        }
        OverviewItem item{.title = fmt::format("Job {}: {}", order.number, order.title),
                          .place = placeOf(project, order),
                          .detail = describe(order.state) + ".",
                          .sign = fmt::format("J{}", order.number),
                          .floor = order.floor,
                          .position = order.position,
                          .job = order.number};
        if (isOverdue(project, order, now)) {
            item.concern = Concern::High;
            item.detail += fmt::format(" Overdue since {}.", order.due);
            ++counts["overdue"];
        } else if (order.state == WorkState::Reopened) {
            item.concern = Concern::Medium;
            ++counts["reopened"];
        } else {
            ++counts[order.isToDo() ? "to do" : "waiting to be confirmed"];
        }
        item.detail += order.owner.empty() ? " Nobody owns it." : fmt::format(" Owner: {}.", order.owner);
        section.items.push_back(item);
    }
    if (const auto confirmed = std::ranges::count(project.workOrders, WorkState::Confirmed, &WorkOrder::state);
        confirmed > 0) {
        counts["confirmed"] = static_cast<int>(confirmed);
    }
    std::vector<std::string> parts;
    parts.reserve(counts.size());
    for (const auto& [words, count] : counts) {
        parts.push_back(fmt::format("{} {}", count, words));
    }
    section.headline = counted(section.items.size(), "open job");
    section.summary =
        parts.empty() ? "Make one of a finding or a barrier." : fmt::format("{}.", fmt::join(parts, ", "));
    putWorstFirst(section);
    return section;
}

} // namespace

std::string describeJob(const WorkOrder* order) {
    if (order == nullptr) {
        return {};
    }
    return fmt::format(" Job {}: {}.", order->number, lowerCase(describe(order->state)));
}

} // namespace overview

Overview overviewOf(const Project& project, const std::filesystem::path& folder, double now) {
    using namespace overview;
    const auto [findings, news] = findingSectionsOf(project);
    Overview all{{findings, news, jobsOf(project, now), roundsOf(project, folder, now), unseenRoomsOf(project, now),
                  barriersOf(project), comfortOf(project, now)}};
    for (const Floor& floor : project.floors) {
        std::string& words = all.floors[floor.id] = countBySeverity(findings.items, floor.id);
        if (words.empty()) {
            words = std::ranges::count(surveysInOrder(project), floor.id, &Scan::floor) > 0
                        ? "no open finding in what was seen"
                        : "not surveyed";
        }
    }
    return all;
}

Json toJson(const Overview& overview) {
    const auto itemToJson = [](const OverviewItem& item) {
        Json json{{"title", item.title},   {"place", item.place},
                  {"detail", item.detail}, {"concern", concernNames(item.concern)},
                  {"floor", item.floor},   {"room", item.room}};
        if (item.position) {
            json["position"] = toJson(*item.position);
        }
        if (item.finding > 0) {
            json["finding"] = item.finding;
        }
        if (item.job > 0) {
            json["job"] = item.job;
        }
        return json;
    };
    Json json{{"floors", overview.floors}};
    for (const OverviewSection& section : overview.sections) {
        json[subjectNames(section.subject)] = {{"headline", section.headline},
                                               {"summary", section.summary},
                                               {"concern", concernNames(section.concern)},
                                               {"items", jsonList(section.items, itemToJson)}};
    }
    return json;
}

} // namespace thermarover
