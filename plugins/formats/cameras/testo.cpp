#include "camera_file.hpp"

#include "thermarover/thermal/measurements.hpp"

#include <pugixml.hpp>

// A BMT file is a picture, a short header, an index in XML, and then the items that the index lists, in its order.
namespace thermarover::cameras {
namespace {

constexpr std::string_view testoStart = "<ToFo";
constexpr std::string_view testoHeaderEnd = "</ToFo>\n";

/// By their group's name and their own, such as "Images/Ir".
using TestoItems = std::map<std::string, Part>;

struct ItemLister : pugi::xml_tree_walker {
    explicit ItemLister(Part all) : rest(all) {}

    bool for_each(pugi::xml_node& node) override {
        if (std::string_view(node.name()) == "item") {
            const std::size_t size = node.attribute("size").as_ullong();
            items[std::string(node.parent().attribute("name").value()) + "/" + node.attribute("name").value()] =
                rest.at(0, size);
            rest = rest.from(size);
        }
        return true;
    }

    Part rest;
    TestoItems items;
};

TestoItems testoItemsOf(const Part& content) {
    const Part rest = content.from(content.bytes.find(testoStart));
    const Part header = rest.at(0, rest.at(0, rest.bytes.find(testoHeaderEnd)).bytes.size() + testoHeaderEnd.size());
    pugi::xml_document sizes;
    sizes.load_buffer(header.bytes.data(), header.bytes.size());
    const Part index = rest.at(header.bytes.size(), sizes.child("ToFo").child("xml").attribute("size").as_ullong());
    pugi::xml_document list;
    list.load_buffer(index.bytes.data(), index.bytes.size());
    ItemLister lister(rest.from(header.bytes.size() + index.bytes.size()));
    list.traverse(lister);
    return lister.items;
}

/// With an automatic scale the file states the range of its picture, which checks the scale of its counts.
void checkAgainstStatedRange(const Grid<float>& celsius, TestoItems& items) {
    constexpr double tolerance = 1; // Kelvin.
    if (items["Scaling/Mode"].text(4, 8) != "Auto" || !items.contains("Scaling/TempMin")) {
        return;
    }
    const Statistics range = statisticsOf(celsius.values());
    const double low = items["Scaling/TempMin"].number(0) - zeroCelsius;
    const double high = items["Scaling/TempMax"].number(0) - zeroCelsius;
    // The camera widens the scale of a picture with little contrast.
    if (range.most < low - tolerance || range.least > high + tolerance || range.most > high + 5 * tolerance) {
        throw InputError("this testo camera counts in a scale that is not known",
                         "Export its temperatures as a table from IRSoft.");
    }
}

} // namespace

bool isTesto(std::string_view bytes) {
    return bytes.find("<ToFo version") != std::string_view::npos;
}

CameraImage readTesto(const CameraFile& file) {
    constexpr TemperatureScale scale{1102.0 / 65535, -101};
    constexpr std::size_t matrixHeader = 24; // Of OpenCV: dimensions, rows, columns, depth, channels and bytes.
    TestoItems items = testoItemsOf(file.content);
    const Part matrix = items["Images/Ir"];
    if (matrix.count(20, NumberType::UInt32) != sizeof(std::uint16_t)) {
        failDamaged();
    }
    CameraImage image{.values = matrix.from(matrixHeader)
                                    .temperatures(matrix.count(8, NumberType::UInt32),
                                                  matrix.count(4, NumberType::UInt32), NumberType::UInt16, scale)};
    checkAgainstStatedRange(image.values, items);
    // Texts and lists start with their length.
    image.model = items["DeviceInfo/DeviceName"].text(4, 64);
    if (items.contains("Environment/EmissivityValue") && items.contains("Environment/ReflectedTemperature")) {
        setRadiometry(image, items["Environment/EmissivityValue"].number(0),
                      items["Environment/ReflectedTemperature"].number(0) - zeroCelsius);
    }
    if (items.contains("BmtMetaData/Serial")) {
        image.serial = std::to_string(items["BmtMetaData/Serial"].count(0, NumberType::UInt32));
    }
    if (items.contains("FileInfo/DateTime")) {
        image.time = clockText(items["FileInfo/DateTime"].number(0, NumberType::UInt64));
    }
    if (items.contains("Images/Vis")) {
        image.packedPhoto = items["Images/Vis"].from(4).bytes;
    }
    return image;
}

} // namespace thermarover::cameras
