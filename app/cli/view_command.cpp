#include "scan_options.hpp"

#include "thermarover/report/scan_drawing.hpp"
#include "thermarover/scan_jobs/scan_views.hpp"
#include "thermarover/spatial/upright.hpp"

namespace thermarover::cli {
namespace {

class ViewCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "view", "Draw a scan or a section of it to scale, and keep views and measurements",
                          "office lab --from top --along-walls --section 0.1 -o lab.pdf");
        command->add_option("PROJECT", folder_, "A project")->required();
        command->add_option("SCAN", scan_, "The name of a scan")->required();
        command->add_option("--use", use_, "Start from the saved view of this name");
        cut_.declare(*command);
        command->add_flag("--along-walls", alongWalls_, "Turn the view and its box to run along the walls")
            ->excludes("--turn");
        command->add_option("--from", from_, "Where to look from")->check(CLI::IsMember(standardViewNames.all()));
        CLI::Option* section = command
                                   ->add_option("--section", thickness_,
                                                "Show only a slice that is this thick, in metres. It is seen from the "
                                                "top unless --from says otherwise")
                                   ->transform(numberFrom(1e-4, 1e4))
                                   ->excludes("--crop");
        command->add_option("--through", through_, "A point in the slice, as X,Y,Z")->needs(section);
        command->add_option("--save", save_, "Save the view in the project under this name");
        command->add_option("--remove-view", removeView_, "Remove the saved view of this name");
        command->add_option("--distance", distances_, "Keep a distance, given as NAME=X,Y,Z:X,Y,Z…");
        command->add_option("--area", areas_, "Keep an area, given as NAME=X,Y,Z:X,Y,Z:X,Y,Z…");
        command->add_option("--remove-measurement", removeMeasurement_, "Remove the kept measurement of this name");
        CLI::Option* output = command->add_option("-o,--output", output_, "Write the drawing as PDF");
        command->add_option("--scale", scale_, "Its scale, such as 50 for 1:50")
            ->transform(numberFrom(1, 1e5))
            ->needs(output);
        return command;
    }

    Outcome run(Context& context) override {
        if (!output_.empty() && !lowerCase(output_).ends_with(".pdf")) {
            throw InputError({output_}, "a drawing cannot be written as this kind of file", "End its name with .pdf.");
        }
        context.tryLockForSaving(folder_);
        Project project = context.open(folder_);
        Scan& scan = scanCalled(project, scan_);
        const Scan before = scan;
        const View view = viewOf(scan);
        change(scan, view);
        Outcome outcome = listingOf(scan);
        if (!output_.empty()) {
            std::vector<const Scan*> shown{&scan};
            for (const Scan& other : project.scans) {
                if (&other != &scan && other.frame == scan.frame) {
                    shown.push_back(&other);
                }
            }
            const int scale = writeScanDrawing(project, shown, view, scale_, output_);
            outcome.json["scale"] = scale;
            outcome.json["file"] = output_;
            outcome.summary += fmt::format("Wrote the drawing at 1:{} to {}\n", scale, output_);
        }
        if (scan != before) {
            context.save(project, folder_);
        }
        return outcome;
    }

private:
    View viewOf(const Scan& scan) const {
        const Point3 middle = usualSectionPoint(scan);
        const Box3 bounds = boundsOf(*scan.cloud);
        View view{{.target = middle, .distance = std::max(1.0, 1.5 * distance(bounds.min, bounds.max))}};
        if (!use_.empty()) {
            view = viewCalled(scan, use_);
        }
        if (alongWalls_) {
            view.cut.turn = wallTurnOf(*scan.cloud, scan.T_map_scan);
            view.cut.pivot = middle;
        }
        cut_.applyTo(view.cut, middle);
        requireField(*scan.cloud, view.cut.values);
        const StandardView from = standardViewNames.find(from_).value_or(StandardView::Top);
        if (thickness_ && from == StandardView::Corner) {
            throw InputError("a section cannot be seen from the corner", "Give --from top, front or side.");
        }
        if (thickness_) {
            view.takeSection(from, through_.empty() ? middle : point3Argument(through_), *thickness_);
        } else if (!from_.empty() || use_.empty()) {
            view.camera.look(from, view.cut.turn);
            view.camera.orthographic = true;
        }
        return view;
    }

    void change(Scan& scan, const View& view) const {
        if (!removeView_.empty()) {
            removeView(scan, removeView_);
        }
        if (!removeMeasurement_.empty()) {
            removeMeasurement(scan, removeMeasurement_);
        }
        if (!save_.empty()) {
            saveView(scan, save_, view);
        }
        for (const bool isArea : {false, true}) {
            for (const std::string& given : isArea ? areas_ : distances_) {
                const auto [name, points] = pairArgument(given, '=', "NAME=X,Y,Z:X,Y,Z");
                keepMeasurement(scan, {name, pointListArgument(points), isArea});
            }
        }
    }

    static Outcome listingOf(const Scan& scan) {
        Outcome outcome{{{"views", Json::array()}, {"measurements", Json::array()}},
                        fmt::format("{} has {} and {}.\n", scan.name, counted(scan.views.size(), "saved view"),
                                    counted(scan.measurements.size(), "kept measurement"))};
        for (const SavedView& saved : scan.views) {
            outcome.json["views"].push_back(saved.name);
            outcome.summary += fmt::format("View: {}\n", saved.name);
        }
        for (const KeptMeasurement& measurement : scan.measurements) {
            outcome.json["measurements"].push_back({{"name", measurement.name},
                                                    {measurement.isArea ? "area" : "distance", measurement.size()},
                                                    {"points", measurement.moved(scan.T_map_scan).points}});
            outcome.summary +=
                fmt::format("{}: {:.3f} {}\n", measurement.name, measurement.size(), measurement.isArea ? "m²" : "m");
        }
        return outcome;
    }

    std::string folder_;
    std::string scan_;
    std::string use_;
    CutArguments cut_;
    bool alongWalls_ = false;
    std::string from_;
    std::optional<double> thickness_;
    std::string through_;
    std::string save_;
    std::string removeView_;
    std::vector<std::string> distances_;
    std::vector<std::string> areas_;
    std::string removeMeasurement_;
    std::string output_;
    std::optional<int> scale_;
};

} // namespace

std::unique_ptr<Command> makeViewCommand() {
    return std::make_unique<ViewCommand>();
}

} // namespace thermarover::cli
