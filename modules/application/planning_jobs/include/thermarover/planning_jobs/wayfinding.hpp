#pragma once

#include "thermarover/network/lookup.hpp"
#include "thermarover/project/project.hpp"
#include "thermarover/routing/instructions.hpp"
#include "thermarover/routing/router.hpp"

/// What routes, guidance and audits take from a project.
namespace thermarover {

/// The project's network must outlive it.
Narrator narratorOf(const Project& project);

/// The markers as they hang, or where the project has none, as they would be placed.
MarkerMap guidingMarkers(const Project& project);

/// A place's id or name, or "nearest exit" for a tag. Throws InputError if it is neither.
Goal goalCalled(const Network& network, std::string_view text);

/// "length=0.5; difficulty=2". Throws InputError for anything else.
std::map<std::string, double> weightsOf(std::string_view text);

/// Puts `profile` in the place of the one called `earlier`, or adds it if there is none.
/// Throws InputError if it has no name, or that of another.
void storeProfile(Project& project, const std::string& earlier, Profile profile);
void removeProfile(Project& project, const std::string& name);

} // namespace thermarover
