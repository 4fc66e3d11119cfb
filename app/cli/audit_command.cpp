#include "route_options.hpp"

#include "thermarover/file_jobs/exports.hpp"
#include "thermarover/inspection_jobs/report_template.hpp"
#include "thermarover/project/floor_names.hpp"
#include "thermarover/routing/audit.hpp"
#include "thermarover/routing/profile_json.hpp"

namespace thermarover::cli {
namespace {

class AuditCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "audit", "Check a building for barriers, by default for a manual wheelchair",
                          "demo --profile manual-wheelchair --report audit.pdf");
        options_.declare(*command);
        command->add_option("--report", report_, "Write the findings and plans as a PDF");
        command->add_option("--author", author_, "Who has made the audit, for the report");
        command->add_option("--address", address_, "The building's address, for the report");
        command->add_option("--logo", logo_, "A picture for the head of the report");
        return command;
    }

    Outcome run(Context& context) override {
        Project project = options_.open(context);
        return blamingFile(options_.file(), [&] {
            project.profiles = {options_.profile(project, usualProfiles().front())};
            project.profile = project.profiles.front().name;
            const Audit audit = auditAccess(project.network, project.profiles.front(), project.units, context.progress);
            setIfGiven(project.report.auditor, author_);
            setIfGiven(project.report.address, address_);
            if (!logo_.empty()) {
                setReportLogo(project, logo_);
            }
            if (!report_.empty()) {
                exportProject(project, "audit-pdf", report_, {}, context.progress);
            }
            return Outcome{jsonOf(audit, project), textOf(audit, project)};
        });
    }

private:
    static Json jsonOf(const Audit& audit, const Project& project) {
        const auto metres = [](std::optional<double> length) {
            if (!length) {
                return Json();
            }
            return Json(roundedToMillimetre(*length));
        };
        const auto roomToJson = [&](const RoomAccess& room) {
            return Json{{"name", room.name},
                        {"floor", room.floor},
                        {"node", room.node},
                        {"grade", accessGradeNames(gradeOf(room))},
                        {"way_in", metres(room.wayIn)},
                        {"way_out", metres(room.wayOut)},
                        {"shortest_way_in", metres(room.shortest)},
                        {"escapes", room.escapes},
                        {"reaches_shelter", room.reachesShelter},
                        {"unverified", room.unverified},
                        {"barriers", room.barriers}};
        };
        const auto barrierToJson = [&](const AuditedBarrier& barrier) {
            Json json = toJson(barrier, project.network);
            json["opens"] = jsonList(barrier.opens, [&](int room) { return audit.rooms[room].name; });
            return json;
        };
        const auto placeToJson = [&](const Barrier& barrier) { return toJson(barrier, project.network); };
        return {{"profile", toJson(audit.profile)},
                {"caveat", auditCaveat},
                {"findings", findingsOf(audit, project.network, project.units, floorNamesOf(project))},
                {"barriers", jsonList(audit.barriers, barrierToJson)},
                {"unverified", jsonList(audit.unverified, placeToJson)},
                {"tight_spots", jsonList(audit.tightSpots, placeToJson)},
                {"measured_on_site", jsonList(measuresOnSite(project.network, project.units), placeToJson)},
                {"lacks", audit.lacks},
                {"rooms", jsonList(audit.rooms, roomToJson)}};
    }

    static std::string textOf(const Audit& audit, const Project& project) {
        std::string text =
            fmt::format("For “{}”: {}.\n", audit.profile.name, describeProfile(audit.profile, project.units));
        for (const std::string& finding : findingsOf(audit, project.network, project.units, floorNamesOf(project))) {
            text += finding + "\n";
        }
        if (!audit.barriers.empty()) {
            text += "\nRooms  Barrier whose removal opens them\n";
        }
        for (const AuditedBarrier& barrier : audit.barriers) {
            text += fmt::format("{:>5}  {}\n", barrier.opens.size(),
                                capitalised(describeBarrier(project.network, barrier)));
        }
        for (const Barrier& spot : audit.tightSpots) {
            text += fmt::format("Space  {}\n", capitalised(describeBarrier(project.network, spot)));
        }
        return fmt::format("{}\n{}\n", text, auditCaveat);
    }

    TravellerOptions options_;
    std::string report_;
    std::optional<std::string> author_;
    std::optional<std::string> address_;
    std::string logo_;
};

} // namespace

std::unique_ptr<Command> makeAuditCommand() {
    return std::make_unique<AuditCommand>();
}

} // namespace thermarover::cli
