#pragma once

#include "thermarover/energy/retrofit.hpp"

#include <map>

namespace thermarover {

/// An EnergyPlus input file, as far as its constructions go. Names are compared in any letter case.
class Idf {
public:
    /// Keeps the bytes as they are, in any encoding of which ASCII is a part. Throws InputError.
    explicit Idf(std::string bytes);

    /// The opaque ones.
    const std::vector<Construction>& constructions() const { return constructions_; }
    /// That which most of the outer walls, roofs or floors have; null if there are none.
    const Construction* usualOf(Part part) const;

    /// The file with the resistances of these layers, and all else as it was. Throws InputError for a layer that it
    /// does not have. A material has one value in the whole file, so `warnings` names the other constructions that
    /// change too.
    std::string with(std::span<const Construction> changed, Warnings& warnings) const;

private:
    struct Field {
        std::size_t start = 0;
        std::size_t length = 0;
    };
    using Object = std::vector<Field>;

    void split();
    std::string textOf(const Object& object, std::size_t field) const;
    double numberOf(const Object& object, std::size_t field) const;
    const Object* findMaterial(const std::string& name) const;
    MaterialLayer layerOf(const Object& material) const;
    /// The field that gives a material's resistance, and whether that is a conductivity.
    std::pair<std::size_t, bool> resistanceField(const Object& material) const;

    std::string bytes_;
    std::vector<Object> objects_;
    std::map<std::string, std::size_t> materials_;
    std::vector<Construction> constructions_;
};

} // namespace thermarover
