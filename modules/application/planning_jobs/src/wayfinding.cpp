#include "thermarover/planning_jobs/wayfinding.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/project/floor_names.hpp"

#include <fmt/format.h>

namespace thermarover {

namespace {

/// Far above any useful weight, and low enough for a route's cost to stay finite.
constexpr double largestWeight = 1e9;

} // namespace

Narrator narratorOf(const Project& project) {
    return Narrator(project.network, floorNamesOf(project));
}

MarkerMap guidingMarkers(const Project& project) {
    if (!project.markers.markers.empty()) {
        return project.markers;
    }
    MarkerOptions options = project.markerOptions;
    options.family = TagFamily::Standard52h13;
    return placeMarkers(project.network, options);
}

Goal goalCalled(const Network& network, std::string_view text) {
    try {
        return {nodeCalled(network, text).id};
    } catch (const InputError&) {
        constexpr std::string_view nearest = "nearest";
        const std::string typed = lowerCase(trimmed(text));
        if (!typed.starts_with(nearest) || typed.size() <= nearest.size() + 1) {
            throw;
        }
        const std::vector<std::string> wanted = tagsOf(typed.substr(nearest.size() + 1));
        for (const std::string& tag : tagsIn(network)) {
            if (tagsOf(tag) == wanted || tagsOf(tag + "s") == wanted) {
                return {.tag = tag};
            }
        }
        return {.tag = typed.substr(nearest.size() + 1)};
    }
}

std::map<std::string, double> weightsOf(std::string_view text) {
    std::map<std::string, double> weights;
    for (const std::string_view entry : splitAt(text, ';')) {
        const auto sign = entry.rfind('=');
        std::optional<double> weight;
        if (sign != std::string::npos) {
            weight = parseTypedNumber(trimmed(entry.substr(sign + 1)));
        }
        if (weight && sign > 0 && *weight >= 0 && *weight <= largestWeight) {
            weights[usualSpelling(trimmed(entry.substr(0, sign)))] = *weight;
        } else if (!entry.empty()) {
            throw InputError(inQuotes(entry) + " is not a name with a weight of zero or more",
                             "Write it like difficulty=2.");
        }
    }
    return weights;
}

void storeProfile(Project& project, const std::string& earlier, Profile profile) {
    profile.name = trimmed(profile.name);
    if (profile.name.empty()) {
        throw InputError("the profile has no name", "Give it a name of its own.");
    }
    const Profile* old = findProfile(project.profiles, earlier);
    if (const Profile* same = findProfile(project.profiles, profile.name); same != nullptr && same != old) {
        throw InputError("there is a profile " + inQuotes(profile.name) + " already", "Give it a name of its own.");
    }
    if (old == nullptr) {
        project.profiles.push_back(std::move(profile));
        return;
    }
    if (project.profile == old->name) {
        project.profile = profile.name;
    }
    project.profiles[old - project.profiles.data()] = std::move(profile);
}

void removeProfile(Project& project, const std::string& name) {
    const Profile removed = profileCalled(project.profiles, name);
    std::erase(project.profiles, removed);
    if (project.profile == removed.name) {
        project.profile.clear();
    }
}

} // namespace thermarover
