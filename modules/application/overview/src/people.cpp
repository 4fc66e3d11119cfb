#include "sections.hpp"

#include "thermarover/project/floor_names.hpp"
#include "thermarover/routing/audit.hpp"
#include "thermarover/work_orders/work_orders.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace thermarover::overview {
namespace {

struct ComfortRange {
    Quantity quantity;
    double least;
    double most;
    const char* below;
    const char* above;
};

/// Category II of EN 16798-1 for offices, from winter's least to summer's most. CO₂ is 800 ppm above outdoor air.
constexpr std::array comfortRanges{ComfortRange{Quantity::Temperature, 20, 26, "Cool", "Warm"},
                                   ComfortRange{Quantity::Humidity, 25, 60, "Dry", "Humid"},
                                   ComfortRange{Quantity::CarbonDioxide, 0, 1200, "", "Stuffy"}};

std::string describeMean(const Project& project, Quantity quantity, double mean) {
    if (quantity == Quantity::Temperature) {
        return fmt::format("{:.1f} {}", project.thermalDisplay.shown(mean), project.thermalDisplay.unit());
    }
    return fmt::format("{:.0f} {}", mean, factsOf(quantity).unit);
}

} // namespace

OverviewSection barriersOf(const Project& project) {
    const Profile* profile = findProfile(project.profiles, project.profile);
    if (profile == nullptr || project.network.nodes.empty()) {
        return {Subject::Barriers, "Access not audited", "Choose a profile under Plan, Audit.", Concern::Unknown};
    }
    Audit audit;
    try {
        audit = auditAccess(project.network, *profile, project.units);
    } catch (const InputError& error) {
        return {Subject::Barriers, "Access not audited", capitalised(error.cause()) + ".", Concern::Unknown};
    }
    OverviewSection section{Subject::Barriers};
    const auto add = [&](const Barrier& barrier, const std::string& sign, const std::string& effect, Concern concern) {
        const BarrierPlace place = placeOf(project.network, barrier);
        section.items.push_back({.title = sign + ": " + capitalised(describeBarrier(project.network, barrier)),
                                 .place = nameOfFloor(project, place.floor),
                                 .detail = effect + describeJob(workOrderOf(project, barrier)),
                                 .concern = concern,
                                 .sign = sign,
                                 .floor = place.floor,
                                 .position = place.position,
                                 .barrier = barrier});
    };
    for (const AuditedBarrier& barrier : audit.barriers) {
        // Stairs beside a lift keep nobody out.
        if (const std::size_t rooms = std::max<std::size_t>(barrier.cutsOff, barrier.opens.size()); rooms > 0) {
            add(barrier, fmt::format("B{}", &barrier - audit.barriers.data() + 1),
                "It cuts off " + counted(rooms, "room") + ".", Concern::High);
        }
    }
    for (const Barrier& spot : audit.tightSpots) {
        add(spot, fmt::format("S{}", &spot - audit.tightSpots.data() + 1), "There is too little space.",
            Concern::Medium);
    }
    section.headline = counted(section.items.size(), "barrier");
    section.summary =
        fmt::format("{}: {} of {} can be reached.", profile->name,
                    std::ranges::count_if(audit.rooms, &RoomAccess::isAccessible), counted(audit.rooms.size(), "room"));
    for (const std::string& lack : audit.lacks) {
        section.items.push_back({lack, {}, {}, Concern::High});
    }
    if (std::ranges::any_of(audit.rooms, &RoomAccess::unverified)) {
        section.concern = Concern::Unknown;
        section.summary += " Some measures are missing.";
    }
    putWorstFirst(section);
    return section;
}

OverviewSection comfortOf(const Project& project, double now) {
    constexpr double week = 7 * 86400;
    const bool simulated = std::ranges::all_of(project.ambient, &Series::simulated);
    std::vector<Series> all;
    double last = -infinity;
    for (const Series& series : project.ambient) {
        const bool isJudged = std::ranges::count(comfortRanges, series.quantity, &ComfortRange::quantity) > 0;
        if (isJudged && series.simulated == simulated && series.samples && !series.samples->empty()) {
            all.push_back(series);
            last = std::max(last, series.samples->back().time);
        }
    }
    std::map<std::string, std::vector<std::string>> complaints; // For each room that has readings.
    for (const ComfortRange& range : comfortRanges) {
        for (const auto& [room, summary] : summariseRooms(all, range.quantity, {.from = last - week})) {
            std::vector<std::string>& own = complaints[room];
            if (summary.mean < range.least || summary.mean > range.most) {
                own.push_back(fmt::format("{}, at a mean of {}.",
                                          summary.mean < range.least ? range.below : range.above,
                                          describeMean(project, range.quantity, summary.mean)));
            }
        }
    }
    OverviewSection section{Subject::Comfort};
    std::size_t read = 0;
    for (const Room& room : project.network.rooms) {
        const auto own = complaints.find(room.id);
        if (own == complaints.end()) {
            continue;
        }
        ++read;
        if (!own->second.empty()) {
            section.items.push_back({room.name,
                                     nameOfFloor(project, room.floor),
                                     fmt::to_string(fmt::join(own->second, " ")),
                                     Concern::Low,
                                     {},
                                     room.floor,
                                     room.centre,
                                     room.id});
        }
    }
    if (read == 0) {
        return {Subject::Comfort, "Comfort not known", "No robot or logger has read a room's air.", Concern::Unknown};
    }
    section.headline = counted(section.items.size(), "uncomfortable room");
    section.summary =
        fmt::format("Of {} read in the week to {}.{}", read, dayOf(project, last), simulated ? " Simulated." : "");
    if (last < now - latelyDays * secondsOfDay) {
        section.concern = Concern::Unknown;
        section.summary += " These readings are old.";
    }
    putWorstFirst(section);
    return section;
}

} // namespace thermarover::overview
