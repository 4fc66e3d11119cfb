#pragma once

#include "thermarover/building_envelope/room_walls.hpp"

/// What a finding loses beyond the sound surface round it (docs/retrofit.md).
namespace thermarover {

/// The project's weather, or a made-up year with a warning if it has none.
Weather weatherOf(const Project& project, Warnings& warnings);

/// A value with its standard uncertainty.
struct Estimate {
    double value = 0;
    double uncertainty = 0;

    /// Such as "120 ± 30", with no more digits than the uncertainty allows.
    std::string text() const;
};

struct HeatLoss {
    std::optional<Estimate> watts;         ///< When it was surveyed. Absent if it is no loss through the envelope.
    std::optional<Estimate> kilowattHours; ///< A year. Absent also if the survey's day was too mild to tell.
    std::optional<Estimate> money;
    std::string remark; ///< Why figures are absent, or what they rest on, in sentences.

    /// The figures and the remark, as sentences.
    std::string describe() const;
};

/// The loss of one of the register's outstanding findings.
struct FindingLoss {
    int number = 0;
    std::string title;
    std::string place;
    HeatLoss loss;
    bool simulated = false;
    bool isWindow = false; ///< It is as cold as windows are, so there is nothing to mend.
};

/// Works out the losses of a project's findings. The project must outlive it.
class HeatLosses {
public:
    explicit HeatLosses(const Project& project);

    HeatLoss of(const Scan& scan, const Finding& finding) const;
    /// The outstanding findings that lose heat, the greatest loss first. Simulated ones count only without real ones.
    std::vector<FindingLoss> ofRegister() const;

private:
    bool isOnEnvelope(const Scan& scan, const Finding& finding) const;
    /// Inside less outside. It adds to the remark what it had to assume.
    Estimate differenceDuring(const Scan& scan, const Finding& finding, std::string& remark) const;

    const Project& project_;
    RoomFinder finder_;
    Weather weather_;
    double degreeHours_ = 0; ///< Of the year's heating period, in K h.
};

} // namespace thermarover
