#pragma once

#include "thermarover/project/hand_held.hpp"

/// Hand-held pictures on a floor plan (docs/pictures.md). Shots are named by their ids or their names.
namespace thermarover {

/// Where the camera stood and looked. Angles are in degrees.
struct Pin {
    std::string floor;
    Point2 position;
    double heading = 0;  ///< Anticlockwise from +x.
    double height = 1.5; ///< Metres above the floor.
    double tilt = 0;     ///< Upwards.
    double view = 0;     ///< Across the picture's longer side. Zero for what is known of the camera.
    /// The name of the survey that it joins or starts. Empty for its own, or that of its floor, side and date.
    std::string survey;
};

/// Nothing unless the shot is pinned.
std::optional<Pin> pinOf(const Project& project, const Shot& shot);

/// A pin that stands outside every room of its floor starts a survey from outside.
Warnings pinShot(Project& project, const std::string& name, const Pin& pin);
/// Throws InputError while findings are measured in it.
void unpinShot(Project& project, const std::string& name);
/// Turns a picture clockwise, and its camera with it if it is pinned.
void turnShot(Project& project, const std::string& name, int quarterTurns);

/// Corrects a pinned shot's pose from two or more corners of the building and their pixels. Returns its doubts.
Warnings layShot(Project& project, const std::string& name, std::span<const std::pair<Point3, Point2>> corners);

/// What speaks against a shot's pose, in its scan or on its plan; a sentence each.
Warnings doubtsAboutPose(const Project& project, const Shot& shot);
/// Dots that show in a posed shot where its plan has its edges, or level lines on its scan.
Polyline overlayOf(const Project& project, const Shot& shot);

/// What the detector finds in one picture, but for what is a finding already. They have no place yet.
std::vector<Finding> proposalsFor(const Project& project, const Shot& shot);
/// The same for all pictures of a hand-held survey, placed and numbered. What several pictures show is there once.
std::vector<Finding> proposalsIn(const Project& project, const Scan& survey, const Progress& progress = {});

/// Adds a finding within an outline of a pinned shot's pixels. Returns its number in the register.
int markFinding(Project& project, const std::string& name, const Polyline& outline, std::optional<bool> hot = {});

} // namespace thermarover
