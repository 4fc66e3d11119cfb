#pragma once

#include "thermarover/project/project.hpp"

/// A project whose files are missing or damaged opens without them. Their entries stay until the user removes them, so
/// that a file which is restored from a copy takes its place again.
namespace thermarover {

struct Damage {
    std::string what;  ///< Such as: The image "North wall".
    std::string cause; ///< Such as: assets/0123456789abcdef.floats is missing.

    std::string sentence() const { return what + " is damaged: " + cause + "."; }
};

/// What is known to be damaged: by the sizes of the files, and from those that have been read. It reads nothing.
std::vector<Damage> damageIn(const Project& project);

/// A sentence for each of the first few.
Warnings warningsOfDamage(const Project& project);

/// Reads every stored file and compares it with its hash, so that `damageIn` then knows all. Returns how many it read.
std::size_t verifyAssets(const Project& project, const Progress& progress = {});

/// Takes out what is damaged. A scan without its points goes with its images and its readings of findings, and a
/// series keeps the readings that are left. Call `settleEdit` afterwards.
void removeDamaged(Project& project);

} // namespace thermarover
