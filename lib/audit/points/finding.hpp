#pragma once

#include <vector>

#include "audit/points/proposal.hpp"

namespace exquad::auditing {

/// What is known of the text beforehand.
enum class Doubt {
    /// It is any file of a scan. As below, and a table must not take long or raise alarms for
    /// noise.
    utmost,
    /// Any array may be anything, and a table must prove itself.
    much,
    /// It is said to hold a table, so a rule of degree 1 or one with many slips will do.
    little
};

/// The tables of points in two or three dimensions, whether in full or as orbits.
std::vector<JudgedPoints> find_point_tables(const Source& source, const AuditOptions& options,
                                            Doubt doubt, const std::vector<bool>& is_taken = {});
/// The symmetric rules on simplices that the values of the other numbers show, in a scan.
std::vector<JudgedPoints> find_loose_tables(const Source& source, const AuditOptions& options,
                                            const std::vector<bool>& is_taken);

}  // namespace exquad::auditing
