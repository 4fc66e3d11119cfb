#include "thermarover/planning_jobs/wayfinding.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/project/floor_names.hpp"

#include <fmt/format.h>

namespace thermarover {

Narrator narratorOf(const Project& project) {
    return Narrator(project.network, floorNamesOf(project));
}

MarkerMap guidingMarkers(const Project& project) {
    MarkerOptions options = project.markerOptions;
    options.family = TagFamily::Standard52h13;
    return project.markers.markers.empty() ? placeMarkers(project.network, options) : project.markers;
}

std::vector<std::string> tagsIn(const Network& network) {
    std::set<std::string> present;
    for (const Node& node : network.nodes) {
        present.insert(node.tags.begin(), node.tags.end());
    }
    std::vector<std::string> tags;
    std::copy_if(place_tag::all.begin(), place_tag::all.end(), std::back_inserter(tags),
                 [&](const char* tag) { return present.erase(tag) > 0; });
    tags.insert(tags.end(), present.begin(), present.end());
    return tags;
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
            if (const auto plain = tagsOf(tag); plain == wanted || tagsOf(tag + "s") == wanted) {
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
        const auto weight =
            sign == std::string::npos ? std::nullopt : parseTypedNumber(trimmed(entry.substr(sign + 1)));
        if (weight && sign > 0 && *weight >= 0 && *weight <= 1e9) {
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
    const Profile* old = findProfile(project.profiles, earlier);
    if (const Profile* same = findProfile(project.profiles, profile.name);
        profile.name.empty() || (same != nullptr && same != old)) {
        throw InputError(profile.name.empty() ? "the profile has no name"
                                              : "there is a profile " + inQuotes(profile.name) + " already",
                         "Give it a name of its own.");
    }
    if (old == nullptr) {
        project.profiles.push_back(std::move(profile));
        return;
    }
    project.profile = project.profile == old->name ? profile.name : project.profile;
    project.profiles[old - project.profiles.data()] = std::move(profile);
}

void removeProfile(Project& project, const std::string& name) {
    const Profile removed = profileCalled(project.profiles, name);
    std::erase(project.profiles, removed);
    project.profile = project.profile == removed.name ? "" : project.profile;
}

} // namespace thermarover
