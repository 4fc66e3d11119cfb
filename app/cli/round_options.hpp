#pragma once

#include "command.hpp"

#include "thermarover/project/project.hpp"

namespace thermarover::cli {

/// What the commands about rounds work on.
struct RoundSubject {
    Project project; ///< With the round that the options describe, but for the lanes that they block.
    std::optional<DistanceTable> table; ///< Of a TSPLIB file. The project then has its cities as nodes, and no lanes.
};

/// The options that describe a round and its search. A project's own round holds where they are silent.
class RoundOptions {
public:
    void declare(CLI::App& command);

    const std::string& file() const { return file_; }
    RoundSubject open(Context& context) const;
    /// Applies --block and --unblock.
    void block(Project& project) const;
    /// From now on the first Ctrl+C ends a search with the best that it has.
    SearchOptions search(const Context& context) const;

private:
    void declareRobots(CLI::App& command);
    void setRobots(Project& project) const;
    void setTasks(Project& project, Context& context) const;

    std::string file_;
    std::optional<int> robots_;
    std::string fleet_;
    std::string objective_;
    std::vector<std::string> depots_;
    std::vector<std::string> tasks_;
    bool allRooms_ = false;
    std::optional<double> minDistance_;
    std::optional<double> maxDistance_;
    std::optional<int> minTasks_;
    bool noLimits_ = false;
    std::optional<double> taskTime_;
    std::string capture_;
    std::optional<double> cameraView_;
    std::optional<double> liftWait_;
    std::optional<double> speed_;
    std::optional<double> turnTime_;
    std::optional<double> width_;
    std::optional<double> range_;
    std::optional<double> chargeTime_;
    std::vector<std::string> avoid_;
    std::vector<std::string> blocked_;
    bool unblock_ = false;
    std::string method_ = allocationMethodNames(AllocationMethod::Best);
    double timeLimit_ = SearchOptions().timeLimit;
};

} // namespace thermarover::cli
