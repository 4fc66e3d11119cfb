#pragma once

#include "thermarover/core/account.hpp"
#include "thermarover/energy/retrofit.hpp"

#include <map>
#include <optional>
#include <set>
#include <span>

namespace thermarover {

/// The constructions of an EnergyPlus input file (IDF). Names are compared without regard to letter case.
class Idf {
public:
    /// Keeps the bytes as they are, in any encoding of which ASCII is a part. Throws InputError.
    explicit Idf(std::string bytes);

    /// The opaque constructions, in the file's order.
    const std::vector<Construction>& constructions() const { return constructions_; }
    /// The construction of the greatest area among the walls, roofs or floors round the heated zones, or null if the
    /// file has no such surface. Under a cold attic the ceiling counts as the roof, and over a cold cellar the floor
    /// above it.
    const Construction* mostUsedFor(Part part, Account& account) const;

    /// The file's bytes with the resistances of these layers, and all else as it was. Throws InputError for a layer
    /// that the file does not have. A material has one value in the whole file, so `warnings` names the other
    /// constructions that change too.
    std::string with(std::span<const Construction> changed, Warnings& warnings) const;

private:
    /// Where a field lies in `bytes_`, without the blanks round it.
    struct Field {
        std::size_t start = 0;
        std::size_t length = 0;
    };
    using Object = std::vector<Field>;

    /// A wall, roof, ceiling or floor, of whichever class. Its names are in folded case.
    struct Surface {
        std::string name;
        Part part = Part::Wall;
        std::string construction;
        std::string zone;
        std::string boundary; ///< "outdoors", "ground", "surface", "zone" or "adiabatic".
        std::string beyond;   ///< The surface or the zone on its other side.
        double area = 0;
    };

    std::optional<Surface> detailedSurfaceOf(const Object& object) const;
    std::optional<Surface> rectangularSurfaceOf(const Object& object) const;
    /// With `beyond` as the name of a zone.
    std::vector<Surface> surfaces() const;
    std::set<std::string> coldZones(const std::vector<Surface>& all) const;
    const Construction* findConstruction(const std::string& foldedName) const;

    void splitIntoObjects();
    std::string textOf(const Object& object, std::size_t field) const;
    /// The class of an object, in lower case.
    std::string classOf(const Object& object) const;
    /// Throws InputError unless the field holds a positive number.
    double numberOf(const Object& object, std::size_t field) const;
    const Object* findMaterial(const std::string& name) const;
    MaterialLayer layerOf(const Object& material) const;
    /// The field that sets a material's resistance. For a material with mass, that is its conductivity.
    std::size_t resistanceFieldOf(const Object& material) const;
    /// Gives nothing for other objects, and for a construction with a layer of glass, gas or anything unknown.
    std::optional<Construction> opaqueConstructionOf(const Object& object) const;

    std::string bytes_;
    std::vector<Object> objects_;
    std::map<std::string, std::size_t> materials_; ///< Indices into `objects_`, by the name in folded case.
    std::vector<Construction> constructions_;
};

} // namespace thermarover
