#include "command.hpp"

#include "thermarover/cloud/pose_json.hpp"
#include "thermarover/imaging/image_file.hpp"
#include "thermarover/navigation/tag_pose.hpp"

namespace thermarover::cli {
namespace {

class TagsCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "tags", "Find the markers in a photograph",
                                          "ceiling.jpg --camera 460,460,320,240 --size 0.15");
        command->add_option("IMAGE", file_, "A photograph in any supported format")->required();
        command->add_option("--family", family_, "The AprilTag family of the markers")
            ->capture_default_str()
            ->check(CLI::IsMember(tagFamilyNames.all()));
        CLI::Option* camera = command->add_option(
            "--camera", camera_, "The camera's intrinsics as FX,FY,CX,CY in pixels, to compute each marker's pose");
        camera->needs(command->add_option("--size", size_, "The side length of a marker's black square, in metres")
                          ->transform(numberFrom(1e-3, 100))
                          ->needs(camera));
        return command;
    }

    Outcome run(Context& /*context*/) override {
        const Camera camera = lens();
        const std::vector<TagSighting> sightings =
            TagDetector(choiceArgument(family_, tagFamilyNames)).detect(readGreyImage(file_).onWhite());
        Outcome outcome{{{"tags", Json::array()}}};
        if (sightings.empty()) {
            outcome.summary = fmt::format("No marker of the family {} was found.\n", family_);
        }
        for (const TagSighting& sighting : sightings) {
            const Point2 middle = boundsOf(sighting.corners).centre();
            Json& json =
                outcome.json["tags"].emplace_back(Json{{"id", sighting.id}, {"corners", toJson(sighting.corners)}});
            outcome.summary += fmt::format("Marker {} at {:.0f}, {:.0f}", sighting.id, middle.x, middle.y);
            if (camera.isKnown()) {
                const std::array<TagPose, 2> poses = tagPoses(sighting, camera, size_);
                json.update({{"T_camera_tag", toJson(poses[0].T_camera_tag)},
                             {"rms", poses[0].rms},
                             {"other_T_camera_tag", nullptr}});
                outcome.summary += fmt::format(", {:.2f} m away", distance(poses[0].T_camera_tag.translation, {}));
                if (isAmbiguous(poses)) {
                    json["other_T_camera_tag"] = toJson(poses[1].T_camera_tag);
                    outcome.summary += "; it may be tilted either way";
                }
            }
            outcome.summary += '\n';
        }
        return outcome;
    }

private:
    Camera lens() const {
        if (camera_.empty()) {
            return {};
        }
        const std::vector<std::string_view> parts = splitAt(camera_, ',');
        if (parts.size() != 4) {
            throw InputError(inQuotes(camera_) + " is not a camera", "Write it like 460,460,320,240.");
        }
        const auto focalLength = [](std::string_view text) { return numberArgument(std::string(text), 1, 1e7); };
        const auto centre = [](std::string_view text) { return numberArgument(std::string(text), -1e6, 1e7); };
        return {focalLength(parts[0]), focalLength(parts[1]), centre(parts[2]), centre(parts[3])};
    }

    std::string file_;
    std::string family_ = tagFamilyNames(TagFamily::Tag36h11);
    std::string camera_;
    double size_ = 0;
};

} // namespace

std::unique_ptr<Command> makeTagsCommand() {
    return std::make_unique<TagsCommand>();
}

} // namespace thermarover::cli
