#pragma once

#include "thermarover/core/progress.hpp"
#include "thermarover/routing/instructions.hpp"
#include "thermarover/routing/rules.hpp"

namespace thermarover {

/// The disclaimer that goes with every form of an audit.
inline constexpr const char* auditCaveat =
    "This is a screening of the network as it was drawn, not a certification. It does not see cross slopes, landings, "
    "handrails, door forces, headroom or furniture that has moved. Widths that were found on a plan can be some "
    "centimetres too small. Check its findings on site.";

struct RoomAccess {
    std::string name;
    std::string floor;
    std::string room; ///< Empty for a named place in a network without rooms.
    std::string node; ///< Empty if no lane leads there.

    std::optional<double> wayIn;    ///< Metres from the nearest entrance; absent if it cannot be reached.
    std::optional<double> wayOut;   ///< To the nearest exit.
    std::optional<double> shortest; ///< The way in for someone who can use every lane.
    bool oneWayTrap = false;        ///< One-way lanes leave no one a way out.
    bool escapes = false;           ///< An exit can be reached in an emergency too, when most lifts are out.
    bool reachesShelter = false;    ///< In an emergency.
    bool unverified = false;        ///< Every way in, or every way out, has a lane that lacks a measure.
    bool cramped = false;           ///< It lacks the space to turn round.
    std::vector<int> barriers;      ///< Indices into the audit's barriers: the fewest that cut it off.

    bool isRestroom = false;

    bool isAccessible() const { return wayIn && wayOut; }
    /// How much longer the way in is than the shortest.
    double detour() const {
        if (!wayIn || !shortest) {
            return 0;
        }
        return *wayIn - *shortest;
    }
};

struct AuditedBarrier : Barrier {
    std::vector<int> opens; ///< The rooms that would be accessible if it alone were removed.
    int cutsOff = 0;        ///< For how many rooms it is one of the barriers.
};

struct Audit {
    Profile profile;
    std::vector<RoomAccess> rooms;
    std::vector<AuditedBarrier> barriers; ///< Sorted by how many rooms removing each would open, the most first.
    std::vector<Barrier> unverified;
    /// Doors, lift cars and restrooms with too little space. They cut no room off, since one may manage with help.
    std::vector<Barrier> tightSpots;
    /// What the whole building lacks, a sentence each: an accessible exit, lift or restroom.
    std::vector<std::string> lacks;
};

/// Screens a building for a profile (docs/routes.md). Entrances are the places tagged "entrance", or else the exits.
/// Throws InputError if there is neither.
Audit auditAccess(const Network& network, const Profile& profile, Units units = Units::Metric,
                  const Progress& progress = {});

/// The main results, a sentence each. A room whose name also occurs on another floor is given with its floor.
std::vector<std::string> findingsOf(const Audit& audit, const Network& network, Units units,
                                    const FloorNames& floorNames, std::size_t mostRoomsNamed = 4);

/// The lanes that were measured on site, each door once, with their measures as the objection.
std::vector<Barrier> measuresOnSite(const Network& network, Units units);

/// A room's worst fault. The grades run from worst to best.
enum class AccessGrade { CutOff, NoEscape, Cramped, Unverified, NoLanes, Accessible };
inline constexpr EnumNames<AccessGrade, 6> accessGradeNames{
    {"cut-off", "no-escape", "cramped", "unverified", "no-lanes", "accessible"}};

AccessGrade gradeOf(const RoomAccess& room);

/// All of a room's faults, in a few words: "Cannot be reached".
std::string describeAccess(const RoomAccess& room);

/// The rooms' indices, the worst first and then by their detour.
std::vector<int> roomsByConcern(const Audit& audit);

} // namespace thermarover
