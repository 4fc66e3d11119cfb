#pragma once

#include "command.hpp"

#include "thermarover/planning_jobs/wayfinding.hpp"

namespace thermarover::cli {

/// The building and who travels in it: what the commands route, guide and audit share.
class TravellerOptions {
public:
    void declare(CLI::App& command);

    const std::string& file() const { return file_; }
    /// The project or network, set to the units of --units.
    Project open(Context& context) const;
    /// The profile of --profile, or else the project's, or else `usual`, tightened by --avoid and --min-width.
    Profile profile(const Project& project, const Profile& usual) const;
    /// The same without what the options add, and the kinds and flags that they add.
    Profile ownProfile(const Project& project, const Profile& usual) const;
    std::vector<std::string> disliked(const Project& project) const;

private:
    std::string file_;
    std::string profile_;
    std::vector<std::string> avoid_;
    double minWidth_ = 0;
    std::string units_;
};

/// Adds the start, the destination and the preferences of a route.
class RouteOptions : public TravellerOptions {
public:
    void declare(CLI::App& command);

    RouteRules rules(const Project& project, Context& context) const;
    RouteRequest request(const Project& project) const;

private:
    std::string from_;
    std::string to_;
    std::string nearest_;
    std::vector<std::string> stops_;
    std::vector<std::string> blocked_;
    std::vector<std::string> weights_;
    std::string prefer_;
    std::optional<double> heading_;
    bool emergency_ = false;
};

Json toJson(const Barrier& barrier, const Network& network);

/// Runs `work`, naming the file in an InputError and adding the barriers of a NoRoute to the command's JSON.
Outcome reportingBarriers(const std::string& file, const Network& network, Context& context,
                          const std::function<Outcome()>& work);

} // namespace thermarover::cli
