namespace fishbone {

inline constexpr double kChanceOfOneRun = kErrorOfOneRun;

}  // namespace fishbone
