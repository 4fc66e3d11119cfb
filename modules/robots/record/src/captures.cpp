#include "bulk.hpp"

#include "thermarover/cloud/pose_json.hpp"
#include "thermarover/thermal/thermal_json.hpp"

#include <nlohmann/json.hpp>

#include <cstring>

namespace thermarover::record {
namespace {

/// Appends to a message's data, and returns the start and the length for its JSON.
Json append(std::string_view bytes, std::string& data) {
    // Floats compress better if they stand at multiples of their size.
    data.resize((data.size() + sizeof(float) - 1) / sizeof(float) * sizeof(float));
    Json extent = Json::array({data.size(), bytes.size()});
    data += bytes;
    return extent;
}

std::string partOf(const JsonValue& extent, const std::string& data) {
    const auto size = static_cast<double>(data.size());
    const std::vector<JsonValue> numbers = extent.items();
    const double start = numbers.at(0).number(0, size);
    return data.substr(static_cast<std::size_t>(start),
                       static_cast<std::size_t>(numbers.at(1).number(0, size - start)));
}

Json thermogramToJson(const message::Thermogram& image, std::string& data) {
    const auto values = image.celsius->values();
    Json T_map_robot; // Null if it is not known.
    if (image.T_map_robot) {
        T_map_robot = toJson(*image.T_map_robot);
    }
    return {{"width", image.celsius->width()},
            {"height", image.celsius->height()},
            {"celsius", append({reinterpret_cast<const char*>(values.data()), values.size_bytes()}, data)},
            {"lens", toJson(image.lens)},
            {"T_robot_camera", toJson(image.T_robot_camera)},
            {"T_map_robot", T_map_robot},
            {"stamp", image.stamp}};
}

message::Thermogram thermogramFromJson(const JsonValue& json, const std::string& data) {
    const int width = json["width"].integer(1, 1'000'000);
    const int height = json["height"].integer(1, 1'000'000);
    const std::string bytes = partOf(json["celsius"], data);
    if (bytes.size() != sizeof(float) * width * height) {
        throw std::runtime_error("a thermogram of another size");
    }
    auto celsius = std::make_shared<Grid<float>>(width, height);
    std::memcpy(celsius->values().data(), bytes.data(), bytes.size());
    message::Thermogram image{
        celsius, cameraFromJson(json["lens"]), poseFromJson(json["T_robot_camera"]), {}, json["stamp"].number()};
    if (const auto pose = json.find("T_map_robot")) {
        image.T_map_robot = poseFromJson(*pose);
    }
    return image;
}

Json viewToJson(const message::View& view, std::string& data) {
    Json json{{"time", view.time},
              {"T_map_robot", toJson(view.T_map_robot)},
              {"laser", append(bytesOfLaser(view.laser), data)}};
    if (view.thermogram) {
        json["thermogram"] = thermogramToJson(*view.thermogram, data);
    }
    if (view.photo) {
        json["photo"] = append(jpegOf(*view.photo), data);
    }
    if (view.cloud) {
        json["cloud"] = append(bytesOfCloud(*view.cloud->points), data);
        json["T_robot_lidar"] = toJson(view.cloud->T_robot_sensor);
    }
    return json;
}

message::View viewFromJson(const JsonValue& json, const std::string& data) {
    message::View view{.time = json["time"].number(0, 1e11),
                       .T_map_robot = poseFromJson(json["T_map_robot"]),
                       .laser = laserOf(partOf(json["laser"], data))};
    if (const auto thermogram = json.find("thermogram")) {
        view.thermogram = thermogramFromJson(*thermogram, data);
    }
    if (const auto photo = json.find("photo")) {
        view.photo = pictureOf(partOf(*photo, data));
    }
    if (const auto cloud = json.find("cloud")) {
        view.cloud = {cloudOf(partOf(*cloud, data)), poseFromJson(json["T_robot_lidar"])};
    }
    return view;
}

} // namespace

void encodeInto(const message::Thermogram& thermogram, Encoded& encoded) {
    encoded.json = thermogramToJson(thermogram, encoded.data).dump();
}

void encodeInto(const message::Capture& capture, Encoded& encoded) {
    Json json{{"node", capture.node},
              {"name", capture.name},
              {"action", taskActionNames(capture.action)},
              {"round", capture.round},
              {"floor", capture.place.floor},
              {"position", Json::array({capture.place.position.x, capture.place.position.y})},
              {"result", capture.result},
              {"readings", Json::object()},
              {"views", jsonList(capture.views, [&](const auto& view) { return viewToJson(view, encoded.data); })}};
    for (const auto& [quantity, value] : capture.readings) {
        json["readings"][quantityNames(quantity)] = value;
    }
    encoded.json = json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

message::Thermogram thermogramOf(const Encoded& encoded) {
    return thermogramFromJson(JsonValue::parse(encoded.json), encoded.data);
}

message::Capture captureOf(const Encoded& encoded) {
    const JsonValue json = JsonValue::parse(encoded.json);
    message::Capture capture{.node = json["node"].text(),
                             .name = json["name"].text(),
                             .action = json["action"].choice(taskActionNames),
                             .round = json["round"].integer(0, 1'000'000'000),
                             .place = {json["floor"].text(), json["position"].point()},
                             .result = json["result"].text()};
    for (const auto& [quantity, value] : json["readings"].members()) {
        capture.readings[quantityNames.find(quantity).value()] = value.number();
    }
    for (const JsonValue& view : json.items("views")) {
        capture.views.push_back(viewFromJson(view, encoded.data));
    }
    return capture;
}

} // namespace thermarover::record
