#include "fittings.hpp"

namespace thermarover::drawing {
namespace {

// In metres and square metres.
constexpr double longestColumn = 1.25;
/// Thin lines that reach farther are dimensions, roofs or beams.
constexpr double longestLineFurniture = 3.4;
constexpr double largestFurnitureFace = 5;
/// An area between furniture and a wall that is wider than this is floor to stand on.
constexpr double deepestFitting = 0.8;

/// Pieces of wall that are compact and have floor all round.
cv::Mat columnsOf(const Interior& interior, double cell) {
    const Parts pieces(~interior.floor);
    return pieces.where([&](int piece) { return pieces[piece].length * cell < longestColumn; });
}

/// The triangle that a roof's line cuts off a corner fills half of its rectangle.
bool isTriangle(const Blob& blob) {
    return blob.fill > 0.42 && blob.fill < 0.58;
}

/// The areas that `outlines` enclose, alone or against a wall, with the outlines beside them.
cv::Mat facesOf(const cv::Mat& outlines, const cv::Mat& floor, const cv::Mat& atDoors, double cell) {
    const Parts faces(floor & ~outlines, Parts::Sides);
    const std::vector<int> outlined = faces.overlaps(dilated(outlines, 1));
    const std::vector<int> walled = faces.overlaps(dilated(~floor, 1));
    const std::vector<int> beforeDoor = faces.overlaps(atDoors);
    const std::vector<double> widths = faces.widths();
    const cv::Mat filled = faces.where([&](int face) {
        const bool againstWalls = walled[face] > outlined[face] / 2;
        return outlined[face] > 0 && beforeDoor[face] == 0 && faces[face].area * cell * cell < largestFurnitureFace &&
               (!againstWalls || (widths[face] * cell < deepestFitting && !isTriangle(faces[face])));
    });
    return filled | (dilated(filled, 2) & outlines);
}

} // namespace

void addObjects(const Structure& structure, const std::vector<Doorway>& doorways, Interior& interior) {
    const double cell = structure.cell;
    const cv::Mat columns = columnsOf(interior, cell);
    interior.walls &= ~columns;
    interior.glazing &= ~columns;
    interior.floor |= columns;

    cv::Mat atDoors = blankLike(columns);
    cv::Mat nearDoors = blankLike(columns);
    for (const Doorway& doorway : doorways) {
        fillRings(atDoors, {passageOf(doorway, 3 * cell, 3 * cell, cell)}, 255);
        fillRings(nearDoors, {passageOf(doorway, doorClearance, doorClearance, cell)}, 255);
    }
    const cv::Mat drawn = structure.objects & interior.floor;
    const cv::Mat compact = partsWhere(structure.lines & interior.floor & ~interior.patterns,
                                       [&](const Blob& blob) { return blob.length * cell < longestLineFurniture; });
    constexpr double smallestFurniture = 0.25; // metres; the loops of letters are smaller
    cv::Mat guessed = partsWhere(facesOf(compact, interior.floor, atDoors, cell) & ~nearDoors,
                                 [&](const Blob& blob) { return blob.breadth * cell > smallestFurniture; });
    // What covers most of a room is its tiles.
    constexpr double mostFurnishedShare = 0.6;
    const Parts rooms(interior.floor, Parts::Sides);
    const std::vector<int> furnished = rooms.overlaps(guessed);
    guessed &= rooms.where([&](int room) { return furnished[room] < mostFurnishedShare * rooms[room].area; });
    interior.objects |= columns | drawn | facesOf(drawn, interior.floor, atDoors, cell) | guessed;
}

} // namespace thermarover::drawing
