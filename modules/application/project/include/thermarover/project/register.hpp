#pragma once

#include "thermarover/core/geometry.hpp"
#include "thermarover/findings/findings.hpp"

#include <map>

/// What a project keeps of its register of findings. register_entries.hpp has what follows from it.
namespace thermarover {

/// How much of a room a survey has a temperature for.
struct RoomCoverage {
    std::string room; ///< Its id.
    double walls = 0; ///< Shares of their areas.
    double floor = 0;
    double ceiling = 0;
    std::vector<std::array<Point2, 2>> unseenWalls; ///< Where hardly any of the wall's height was seen.

    friend bool operator==(const RoomCoverage&, const RoomCoverage&) = default;
};

struct EnteredSurvey {
    /// What it was entered from. When any of that changes, it is entered again.
    struct Basis {
        std::string model;
        Pose3 T_map_scan;
        std::string floor;
        std::string frame;
        std::string earlier;
        double statedTime = 0; ///< Zero if it has no date.
        double difference = 0; ///< Inside less outside; zero if that is not known.

        friend bool operator==(const Basis&, const Basis&) = default;
    };

    Basis basis;
    double time = 0;           ///< Orders the surveys. One without a date follows those entered before it.
    std::vector<Finding> gone; ///< Earlier findings whose places it found sound. In its scan's coordinates.
    std::vector<int> unseen;   ///< Earlier findings of which it says nothing.
    std::vector<RoomCoverage> coverage;
    std::vector<int> tooMild; ///< Those of `unseen` that its day was too mild to show.

    friend bool operator==(const EnteredSurvey&, const EnteredSurvey&) = default;
};

struct Register {
    int lastNumber = 0;                           ///< No number is given twice.
    std::map<int, Review> reviews;                ///< By number. A review holds in every survey that has the finding.
    std::map<std::string, EnteredSurvey> surveys; ///< By the scan's id.

    friend bool operator==(const Register&, const Register&) = default;
};

} // namespace thermarover
