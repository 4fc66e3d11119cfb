#pragma once

#include "plan_options.hpp"

namespace thermarover::cli {

/// The base of the commands explore and positions, which scan one floor of a plan or project.
class ScannerCommand : public Command {
protected:
    /// `keeping` begins the help of --project and --save, and says what those keep.
    void declareFloor(CLI::App& command, double& range, const std::string& keeping);

    /// The project that PLAN names, or a new one made of that plan.
    Project open(Context& context) const;
    bool hasPlan() const { return !source_.empty(); }
    const std::string& floorName() const { return floorName_; }

    /// Whether --project or --save was given.
    bool keeps() const { return save_ || !folder_.empty(); }
    std::filesystem::path keptIn() const;
    void keep(const Project& project) const;

private:
    std::string source_;
    std::string floorName_;
    PlanOptions reading_;
    std::optional<double> radius_;
    std::string folder_;
    bool save_ = false;
};

} // namespace thermarover::cli
