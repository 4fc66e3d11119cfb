#include "layers.hpp"
#include "scene.hpp"

#include "thermarover/companion/alignment.hpp"
#include "thermarover/companion/conversation.hpp"
#include "thermarover/companion/pace.hpp"
#include "thermarover/core/clock.hpp"

#include <nlohmann/json.hpp>

#include <cstring>
#include <utility>

namespace thermarover {
namespace {

constexpr const char* liveSceneId = "live";
/// Metres. A coordinate beyond this cannot come from a headset in a building.
constexpr double farthestInWorld = 1e4;

Point3 pointIn(const JsonValue& json) {
    const std::vector<JsonValue> items = json.items();
    if (items.size() != 3) {
        json.fail("this is not a point", "Give x, y and z.");
    }
    const auto at = [&](int axis) { return items[axis].number(-farthestInWorld, farthestInWorld); };
    return {at(0), at(1), at(2)};
}

PointCloud roomMeshOf(const Packet& packet) {
    const std::size_t points = packet.head["points"].integer(3, 1'000'000);
    const std::size_t faces = packet.head["faces"].integer(1, 1'000'000);
    const auto damaged = [] {
        return InputError("the device's mesh of the room is damaged", "Point at two markers instead.");
    };
    if (packet.body.size() != points * sizeof(Offset3) + faces * sizeof(Triangle)) {
        throw damaged();
    }
    PointCloud room{.offsets = std::vector<Offset3>(points), .faces = std::vector<Triangle>(faces)};
    std::memcpy(room.offsets.data(), packet.body.data(), points * sizeof(Offset3));
    std::memcpy(room.faces.data(), packet.body.data() + points * sizeof(Offset3), faces * sizeof(Triangle));
    const auto isPlausible = [](const Offset3& at) {
        return distance({at[0], at[1], at[2]}, Point3{}) < farthestInWorld;
    };
    const auto hasItsPoints = [&](const Triangle& face) { return std::ranges::max(face) < points; };
    if (!std::ranges::all_of(room.offsets, isPlausible) || !std::ranges::all_of(room.faces, hasItsPoints)) {
        throw damaged();
    }
    return room;
}

class Surveying : public Conversation {
public:
    Packets follow(const Shared& shared) override {
        const Shared before = std::exchange(shared_, shared);
        Packets packets;
        if (before.project != shared.project || (before.live == nullptr) != (shared.live == nullptr)) {
            Json scenes = companion::Scene::listOf(*shared.project);
            if (shared.live) {
                scenes.push_back({{"id", liveSceneId}, {"name", "Live map"}, {"simulated", shared.liveIsSimulated}});
            }
            // The page answers by opening a scene, so it is told only when there is something new to see.
            const std::string list = packetOf({{"type", "scenes"}, {"scenes", scenes}});
            if (list != list_ || (scene_ && !scene_->isSameIn(*shared.project))) {
                list_ = list;
                packets.push_back(list);
            }
        }
        if (opened_ == liveSceneId && shared.live && shared.live != sentLive_ && !pace_.isWaiting()) {
            sentLive_ = shared.live;
            const std::size_t most = std::min(pace_.points(), detail_);
            packets.push_back(companion::livePacket(*sentLive_, most));
            pace_.sent(std::min(most, sentLive_->map->size() + sentLive_->sweep->points.size()), steadySeconds());
        }
        return packets;
    }

    Packets answer(const Packet& request, const Progress& progress) override {
        const JsonValue& head = request.head;
        const std::string type = request.type();
        if (type == "drawn") {
            pace_.drawn(steadySeconds());
            return {};
        }
        if (type == "open") {
            return open(head);
        }
        if (type == "air") {
            return showAir(head);
        }
        if (type == "probe") {
            return probe(head);
        }
        if (type == "thermogram") {
            return {scene().thermogram(head["finding"].integer(0, 1'000'000'000))};
        }
        if (type == "markers") {
            const auto pairOf = [&](const JsonValue& json) {
                return PointPair{scene().placeOfMarker(json["id"].integer(0, 1'000'000)), pointIn(json["position"])};
            };
            return align(fixByMarkers(pairOf(head["first"]), pairOf(head["second"])));
        }
        if (type == "room") {
            return align(fixOf(roomMeshOf(request), progress));
        }
        if (type == "forget") {
            alignment_ = {};
            return {};
        }
        head["type"].fail("this link cannot do that", "Load the page again.");
    }

private:
    const companion::Scene& scene() const {
        if (!scene_) {
            throw InputError("that needs a survey", "Choose one under Show.");
        }
        return *scene_;
    }

    Packets probe(const JsonValue& head) const {
        std::optional<companion::AirLook> slice;
        if (head["slice"].boolean()) {
            slice = look_;
        }
        return {packetOf(
            scene().probe(pointIn(head["start"]), pointIn(head["direction"]), head["surfaces"].boolean(), slice))};
    }

    Packets open(const JsonValue& head) {
        const std::string id = head["scene"].text();
        detail_ = head["points"].integer(1'000, 1'000'000);
        if (id != opened_) {
            opened_ = id;
            alignment_ = {};
        }
        scene_.reset();
        look_.reset();
        sentLive_.reset();
        pace_ = {};
        if (id == liveSceneId) {
            Box3 box{};
            if (shared_.live) {
                box = boundsOf(*shared_.live->map);
            }
            const double across = std::clamp(distance(box.min, box.max) / 2, 8.0, 40.0);
            return {packetOf({{"type", "scene"},
                              {"size", {across, across, 3}},
                              {"findings", Json::array()},
                              {"markers", Json::array()},
                              {"air", nullptr}})};
        }
        return scene_.emplace(shared_.project, id).packets(detail_);
    }

    Packets showAir(const JsonValue& head) {
        const companion::AirLook look{head["quantity"].choice(airQuantityNames), head["axis"].integer(0, 2),
                                      head["share"].number(0, 1)};
        Packets packets;
        if (!look_ || look_->quantity != look.quantity) {
            packets = scene().streamlines(look);
        }
        std::ranges::move(scene().slice(look), std::back_inserter(packets));
        look_ = look;
        return packets;
    }

    AlignmentFix fixOf(const PointCloud& room, const Progress& progress) const {
        std::optional<Pose3> guess;
        if (const auto& estimate = alignment_.estimate()) {
            guess = estimate->worldFromModel();
        }
        if (opened_ == liveSceneId && shared_.live) {
            return fixByRoom(room, *shared_.live->map, {}, guess, progress);
        }
        if (scene().scan() == nullptr) {
            throw NoSolution("there is no scan to match the room with", "Point at two markers instead.");
        }
        return fixByRoom(room, *scene().scan()->cloud, scene().sceneFromScan(), guess, progress);
    }

    Packets align(const AlignmentFix& fix) {
        const AlignmentFix& estimate = alignment_.add(fix, steadySeconds());
        return {
            packetOf({{"type", "aligned"}, {"yaw", estimate.yaw}, {"shift", estimate.worldFromModel().translation}})};
    }

    Shared shared_;
    std::string list_;       ///< The list of scenes that was last sent.
    std::string opened_;     ///< The id of the scene that the page shows.
    std::size_t detail_ = 0; ///< The most points that the page wants in a layer.
    std::optional<companion::Scene> scene_;
    std::optional<companion::AirLook> look_;
    AlignmentFilter alignment_;
    std::shared_ptr<const LiveMap::View> sentLive_;
    Pace pace_;
};

} // namespace

std::unique_ptr<Conversation> makeSurveying() {
    return std::make_unique<Surveying>();
}

} // namespace thermarover
