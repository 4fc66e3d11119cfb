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
        command->add_option("IMAGE", file_, "A picture of any kind")->required();
        command->add_option("--family", family_, "Of the tags")
            ->capture_default_str()
            ->check(CLI::IsMember(tagFamilyNames.all()));
        CLI::Option* camera = command->add_option("--camera", camera_, "FX,FY,CX,CY in pixels, to get each tag's pose");
        camera->needs(command->add_option("--size", size_, "The edge of the black square")
                          ->transform(numberFrom(1e-3, 100))
                          ->needs(camera));
        return command;
    }

    Outcome run(Context& /*context*/) override {
        const Camera camera = lens();
        const std::vector<TagSighting> sightings =
            TagDetector(choiceArgument(family_, tagFamilyNames)).detect(readGreyImage(file_).onWhite());
        Outcome outcome{{{"tags", Json::array()}},
                        sightings.empty() ? fmt::format("There is no tag of the family {}.\n", family_) : ""};
        for (const TagSighting& sighting : sightings) {
            const Point2 middle = boundsOf(sighting.corners).centre();
            Json& json =
                outcome.json["tags"].emplace_back(Json{{"id", sighting.id}, {"corners", toJson(sighting.corners)}});
            outcome.summary += fmt::format("Tag {} at {:.0f}, {:.0f}", sighting.id, middle.x, middle.y);
            if (camera.isKnown()) {
                const std::array<TagPose, 2> poses = tagPoses(sighting, camera, size_);
                json.update({{"T_camera_tag", toJson(poses[0].T_camera_tag)},
                             {"rms", poses[0].rms},
                             {"other_T_camera_tag", isAmbiguous(poses) ? toJson(poses[1].T_camera_tag) : Json()}});
                outcome.summary += fmt::format(", {:.2f} m away{}", distance(poses[0].T_camera_tag.translation, {}),
                                               isAmbiguous(poses) ? "; it may be tilted either way" : "");
            }
            outcome.summary += '\n';
        }
        return outcome;
    }

private:
    Camera lens() const {
        const std::vector<std::string_view> parts = splitAt(camera_, ',');
        if (!camera_.empty() && parts.size() != 4) {
            throw InputError(inQuotes(camera_) + " is not a camera", "Write it like 460,460,320,240.");
        }
        const auto number = [&](std::size_t part) {
            return numberArgument(std::string(parts[part]), part < 2 ? 1 : -1e6, 1e7);
        };
        return camera_.empty() ? Camera{} : Camera{number(0), number(1), number(2), number(3)};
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
