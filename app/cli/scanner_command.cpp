#include "scanner_command.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/project/project_store.hpp"

namespace thermarover::cli {

void ScannerCommand::declareFloor(CLI::App& command, double& range, const std::string& keeping) {
    command.add_option("PLAN", source_, "A floor plan in any supported format, or a project")->required();
    command.add_option("--floor", floorName_, "The floor, if there are several");
    command.add_option("--range", range, "The useful range of a scan, in metres")
        ->capture_default_str()
        ->transform(numberFrom(2, 30));
    command
        .add_option("--robot-radius", radius_,
                    "The robot's radius for a plan, in metres (default: 0.2). A project has its own")
        ->transform(numberFrom(smallestRobotRadius, largestRobotRadius));
    command.add_option("--project", folder_, keeping + " in a new project in this folder");
    command.add_flag("--save", save_, keeping + " in the project that is given as PLAN")->excludes("--project");
    reading_.declare(command);
}

Project ScannerCommand::open(Context& context) const {
    constexpr const char* remedy = "Use --save for a project, and --project and --robot-radius for a plan.";
    if (save_) {
        context.lockForSaving(source_);
    }
    if (!folder_.empty() && isProject(folder_)) {
        throw InputError({folder_}, "a project is in this folder already", "Give it as PLAN, with --save.");
    }
    if (isProject(source_)) {
        if (radius_) {
            throw InputError({source_}, "a project has its own robot radius", remedy);
        }
        return context.open(source_);
    }
    if (save_) {
        throw InputError({source_}, "this is not a project", remedy);
    }
    Project project;
    if (hasPlan()) {
        addFloors(project, reading_.open(source_, context), std::filesystem::path(source_).stem().string());
    }
    setIfGiven(project.networkOptions.robotRadius, radius_);
    return project;
}

std::filesystem::path ScannerCommand::keptIn() const {
    if (save_) {
        return projectFolder(source_);
    }
    return folder_;
}

void ScannerCommand::keep(const Project& project) const {
    saveProject(project, keptIn());
}

} // namespace thermarover::cli
