#include "tools/experiment/errors.hpp"

#include <new>

namespace fishbone {

int exit_code_of(const std::exception& error) {
  if (dynamic_cast<const InputError*>(&error) != nullptr) return 2;
  return dynamic_cast<const Cancelled*>(&error) != nullptr ? 130 : 1;
}

void rethrow_typed() {
  try {
    throw;
  } catch (const InputError&) {
    throw;
  } catch (const Cancelled&) {
    throw;
  } catch (const FileError&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::system_error& failure) {
    throw FileError(failure.code(), failure.what());
  } catch (const std::exception& failure) {
    throw RunError(failure.what());
  } catch (...) {
    throw RunError(kForeignException);
  }
}

}  // namespace fishbone
