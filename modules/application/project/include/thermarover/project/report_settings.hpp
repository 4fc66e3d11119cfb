#pragma once

#include "thermarover/thermal/conditions.hpp"

#include <map>

namespace thermarover {

/// What a thermography report says beyond its surveys. What is empty is left out.
struct ReportSettings {
    std::string number;
    std::string purpose;
    std::string conclusions;
    std::string company;
    std::string certificate;
    std::string calibration;
    std::string uncertainty;
    std::string logo; ///< A PNG file in base64.
    /// Who makes the accessibility audit, and the building's address on it.
    std::string auditor;
    std::string address;

    std::optional<double> north; ///< Degrees clockwise from the top of the plan.
    NationalRule rule = NationalRule::Germany;
    std::map<std::string, std::string> wording; ///< The user's texts, by the report's own.

    friend bool operator==(const ReportSettings&, const ReportSettings&) = default;
};

/// The one list of its texts, for files, forms and options.
struct ReportText {
    const char* key;
    const char* title;
    const char* hint;
    std::string ReportSettings::*member;
    bool isLong = false;
    bool isOfOneJob = false; ///< A template does not carry it to the next.
};

inline constexpr std::array<ReportText, 7> reportTexts{{
    {"report-number", "Report number", "Your own number of this report", &ReportSettings::number, false, true},
    {"company", "Company", "Its name and address", &ReportSettings::company},
    {"certificate", "Certificate", "The thermographer's level and certificate number", &ReportSettings::certificate},
    {"calibrated", "Camera calibrated", "The date of the camera's last calibration", &ReportSettings::calibration},
    {"uncertainty", "Uncertainty", "That of the camera, such as ±2 K or 2%", &ReportSettings::uncertainty},
    {"purpose", "Purpose and scope", "Why the survey was made, and of which parts", &ReportSettings::purpose, true},
    {"conclusions", "Conclusions", "What follows from the findings", &ReportSettings::conclusions, true, true},
}};

} // namespace thermarover
