#pragma once

#include "command.hpp"

#include "thermarover/project/project.hpp"

namespace thermarover::cli {

/// What the commands about rounds work on.
struct RoundSubject {
    Project project; ///< Has the round that the options describe, before --block and --unblock are applied.
    std::optional<DistanceTable> table; ///< Set for a TSPLIB file, whose cities become places without lanes.
};

/// Runs `edit` on the project's round, and then drops the tours if they no longer fit it.
void editRound(Project& project, const std::function<void()>& edit);

/// The options that describe a round and its search. An option that is not given keeps the project's value.
class RoundOptions {
public:
    void declare(CLI::App& command);

    const std::string& file() const { return file_; }
    RoundSubject open(Context& context) const;
    /// Applies --block and --unblock.
    void block(Project& project) const;
    /// Also installs a handler, so that the first Ctrl+C ends the search with the best tours found so far.
    SearchOptions search(const Context& context) const;

private:
    void declareRobots(CLI::App& command);
    void setRobots(Project& project, Account& account) const;
    void setDocks(Project& project) const;
    void setTasks(Project& project, Context& context) const;

    std::string file_;
    std::optional<int> robots_;
    std::string fleet_;
    std::string objective_;
    std::vector<std::string> docks_;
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
    std::optional<double> slope_;
    std::optional<double> threshold_;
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
